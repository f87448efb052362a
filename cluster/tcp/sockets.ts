// Listening and calling, up to a link with a proven peer.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import { setTimeout } from "node:timers/promises";
import { InputError, messageOf } from "../../src/input/errors.js";
import { type Address, describeAddress } from "./address.js";
import { greetCaller, greetListener, Stranger } from "./handshake.js";
import { Link } from "./link.js";

const RETRY_MILLISECONDS = 200;

export interface Reception<Message> {
  secret: string;
  onLink: (link: Link<Message>, caller: string) => void;
  onRefusal: (caller: string, reason: string) => void;
}

export async function listen<Message>(
  address: Address,
  { secret, onLink, onRefusal }: Reception<Message>,
): Promise<{ server: Server; address: Address }> {
  const server = createServer((socket) => {
    const caller = describeAddress({ host: socket.remoteAddress ?? "unknown", port: socket.remotePort ?? 0 });
    // An error is followed by the close, which is where it is dealt with.
    socket.on("error", () => undefined);
    greetCaller(socket, secret).then(
      () => onLink(new Link(socket), caller),
      (error: unknown) => {
        socket.destroySoon();
        onRefusal(caller, messageOf(error));
      },
    );
  });
  try {
    await once(server.listen(address.port, address.host), "listening");
  } catch (error) {
    throw new InputError(`cannot listen on ${describeAddress(address)}: ${messageOf(error)}`);
  }
  // Running out of sockets turns a caller away, and no more.
  server.on("error", () => undefined);
  return { server, address: { host: address.host, port: (server.address() as AddressInfo).port } };
}

/** Tries until somebody answers, or the seconds are over. The secret is asked for then, as the listener may just have made it. */
export async function call(address: Address, seconds: number, secret: () => string): Promise<Socket> {
  for (const deadline = performance.now() + 1000 * seconds; ; await setTimeout(RETRY_MILLISECONDS)) {
    const socket = connect(address.port, address.host).on("error", () => undefined);
    try {
      await once(socket, "connect", { signal: AbortSignal.timeout(5000) });
      await greetListener(socket, secret());
      return socket;
    } catch (error) {
      socket.destroy();
      if (error instanceof InputError) throw error;
      if (error instanceof Stranger) throw new InputError(`cannot join ${describeAddress(address)}: ${error.message}`);
      if (performance.now() > deadline)
        throw new Error(`cannot reach ${describeAddress(address)}: ${messageOf(error)}`, { cause: error });
    }
  }
}
