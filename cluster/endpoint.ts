import type { MessagePort } from "node:worker_threads";
import type { Endpoint } from "comlink";

/** Node's ports are event targets like the browser's, which is all that comlink asks; only their types differ. */
export function endpointOf(port: MessagePort): Endpoint {
  return port as unknown as Endpoint;
}
