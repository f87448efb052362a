// Fails if a module imports itself by way of others. Imports of types count too.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import typescript from "typescript";

const files = ["src", "cluster", "partitioner", "cases", "bench"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".ts") ? join(folder, name) : [])),
);
const importsOf = (file) =>
  typescript
    .preProcessFile(readFileSync(file, "utf8"))
    .importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/(\.js)?$/, ".ts")))
    .filter((path) => files.includes(path));

const finished = new Set();
function visit(file, way) {
  if (way.includes(file)) throw new Error(`Import cycle: ${[...way.slice(way.indexOf(file)), file].join(" -> ")}`);
  if (finished.has(file)) return;
  for (const other of importsOf(file)) visit(other, [...way, file]);
  finished.add(file);
}
for (const file of files) visit(file, []);
