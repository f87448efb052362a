import { lacks, NEEDS } from "./needs.js";

export function teardown() {
  for (const [name, { about }] of Object.entries(NEEDS)) {
    if (lacks(name as keyof typeof NEEDS)) console.log(`Skipped the tests that need ${about}`);
  }
}
