import { InputError } from "../../src/input/errors.js";
import { quote } from "../../src/input/text.js";

export interface Address {
  host: string;
  port: number;
}

/** HOST:PORT, with an IPv6 host in brackets. There is no default host: nothing listens anywhere unasked. */
export function parseAddress(text: string): Address {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:\s]+)):(\d{1,5})$/.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535)
    throw new InputError(`${quote(text)} should be HOST:PORT, such as 192.168.1.20:7400`);
  return { host: bracketed ?? plain, port: Number(port) };
}

export function describeAddress({ host, port }: Address): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}
