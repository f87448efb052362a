// Lets `npm start` and `npm test` work on a fresh clone: installs what is missing, then builds what is stale.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const INSTALLED = "node_modules/.package-lock.json";
const LOCK_SLACK_MILLISECONDS = 5000; // an install writes both lock files, in either order

if (
  !existsSync(INSTALLED) ||
  statSync(INSTALLED).mtimeMs + LOCK_SLACK_MILLISECONDS < statSync("package-lock.json").mtimeMs
) {
  execSync("npm ci --include=dev --no-audit --no-fund", { stdio: "inherit" });
}
await import("./build.js");
