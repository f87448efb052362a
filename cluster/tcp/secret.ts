import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../../src/input/errors.js";
import { readText } from "../../src/input/text.js";

/** HALOCLINE_SECRET, or else the content of a file in the home folder, which the coordinator makes if need be. */
export function findSecret(mayCreate: boolean): string {
  if (process.env.HALOCLINE_SECRET) return process.env.HALOCLINE_SECRET;
  const file = join(homedir(), ".halocline", "secret");
  if (mayCreate && !existsSync(file)) {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(file, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600 });
  }
  const secret = existsSync(file) ? readText(file).trim() : "";
  if (secret === "")
    throw new InputError(`there is no secret: copy the coordinator's ${file} here, or set HALOCLINE_SECRET on both`);
  return secret;
}
