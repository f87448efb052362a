// Shinnecock Inlet for three days at a 120 s step.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exampleFile } from "../src/run/examples.js";
import { ONE_CORE, type Peer, race, reportRace, secondsOf, unpackDeck } from "./processes.js";

const DAYS = 3;

function schismSeconds(schism: Peer, scratch: string): number {
  const folder = unpackDeck(schism, "shinnecock-schism", scratch);
  mkdirSync(join(folder, "outputs"), { recursive: true });
  const seconds = secondsOf([...ONE_CORE, schism.executable], folder);
  // SCHISM can stop on an error with status 0.
  if (!readFileSync(join(folder, "outputs/mirror.out"), "utf8").includes("Run completed successfully"))
    throw new Error("SCHISM did not finish its run");
  return seconds;
}

export function benchmarkShinnecock(schism: Peer | undefined): string {
  const seconds = race(() => exampleFile("shinnecock"), schism && ((scratch) => schismSeconds(schism, scratch)));
  return reportRace(["Shinnecock", "Seconds per simulated day"], seconds, 1 / DAYS, "SCHISM");
}
