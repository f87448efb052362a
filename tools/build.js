// Builds dist/ and bundle/ from the source: the kernels first, because the TypeScript imports their generated bindings.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const STAMP = "dist/.built";
const INPUTS = ["src", "cluster", "partitioner", "cases", "bench", "tools"];

function isCurrent() {
  if (!existsSync(STAMP)) return false;
  const built = statSync(STAMP).mtimeMs;
  const paths = INPUTS.flatMap((folder) => [
    folder,
    ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  ]);
  return [...paths, "tsconfig.json", "package.json"].every((path) => statSync(path).mtimeMs <= built);
}

if (!isCurrent()) {
  rmSync("dist", { recursive: true, force: true });
  const { buildKernels } = await import("./build-kernels.js");
  await buildKernels();
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  if (spawnSync(process.execPath, [compiler], { stdio: "inherit" }).status !== 0) process.exit(1);
  await (await import("./bundle.js")).bundle();
  await (await import("./build-page.js")).buildPage();
  const { caseJsonSchema } = await import("../dist/src/case/schema.js");
  writeFileSync("dist/case.schema.json", JSON.stringify(caseJsonSchema()));
  writeFileSync(STAMP, "");
}
