import { readdirSync, readFileSync } from "node:fs";
import { lacks, NEEDS } from "./needs.js";

/** Names what the tests of this run need, and lack. */
export default function setup({ config }) {
  const ending = config.include[0].split("*").at(-1);
  const sources = readdirSync("test").flatMap((name) =>
    name.endsWith(ending) ? readFileSync(`test/${name}`, "utf8") : [],
  );
  return () => {
    for (const [name, { about }] of Object.entries(NEEDS))
      if (sources.some((source) => source.includes(`"${name}"`)) && lacks(name as keyof typeof NEEDS))
        console.log(`Skipped the tests that need ${about}`);
  };
}
