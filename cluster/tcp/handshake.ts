// Both ends of a socket prove that they know the secret, by signing each other's random numbers. Everything here has a
// fixed length, so nothing that a stranger sends is ever parsed.
import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import type { Socket } from "node:net";

const GREETING = Buffer.from("HALOCLINE/1\n");
const LENGTH = 32;
const PATIENCE_MILLISECONDS = 10_000;

/** The other end answered, but is not one of ours. */
export class Stranger extends Error {}

function sign(secret: string, role: "caller" | "listener", listenerNonce: Buffer, callerNonce: Buffer): Buffer {
  return createHmac("sha256", secret).update(role).update(listenerNonce).update(callerNonce).digest();
}

/** Leaves the rest of the stream unread. */
function readExactly(socket: Socket, length: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const settle = (outcome: Buffer | Error): void => {
      clearTimeout(timer);
      socket.off("readable", attempt).off("close", closed);
      if (outcome instanceof Error) reject(outcome);
      else resolve(outcome);
    };
    const closed = (): void => settle(new Error("it hung up before proving the secret"));
    const attempt = (): void => {
      const bytes = socket.read(length) as Buffer | null;
      if (bytes?.length === length) settle(bytes);
    };
    const timer = setTimeout(() => settle(new Error("it did not prove the secret in time")), PATIENCE_MILLISECONDS);
    socket.on("readable", attempt).on("close", closed);
    if (socket.destroyed) closed();
  });
}

/** The listener signs nothing for a caller that has not signed first. */
export async function greetCaller(socket: Socket, secret: string): Promise<void> {
  const nonce = randomBytes(LENGTH);
  socket.write(Buffer.concat([GREETING, nonce]));
  const answer = await readExactly(socket, 2 * LENGTH);
  const callerNonce = answer.subarray(0, LENGTH);
  const isKnown = timingSafeEqual(answer.subarray(LENGTH), sign(secret, "caller", nonce, callerNonce));
  socket.write(isKnown ? sign(secret, "listener", nonce, callerNonce) : Buffer.alloc(LENGTH));
  if (!isKnown) throw new Stranger("it does not have the secret");
}

export async function greetListener(socket: Socket, secret: string): Promise<void> {
  const greeting = await readExactly(socket, GREETING.length + LENGTH);
  if (!greeting.subarray(0, GREETING.length).equals(GREETING))
    throw new Stranger("it is not a Halocline run of this release");
  const [listenerNonce, nonce] = [greeting.subarray(GREETING.length), randomBytes(LENGTH)];
  socket.write(Buffer.concat([nonce, sign(secret, "caller", listenerNonce, nonce)]));
  if (!timingSafeEqual(await readExactly(socket, LENGTH), sign(secret, "listener", listenerNonce, nonce)))
    throw new Stranger("it has another secret");
}
