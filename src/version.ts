import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** The folder that holds package.json, seen from the built code in dist/src. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../../", import.meta.url));

export const VERSION = (JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string })
  .version;

/** Of one of the bundle's entries. A worker starts much sooner from those few files than from the hundreds in dist. */
export function bundled(entry: string): URL {
  return pathToFileURL(join(PACKAGE_ROOT, "bundle", `${entry}.js`));
}
