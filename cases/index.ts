import { dryRidge } from "./dry-ridge/expected.js";
import { geostrophicVortex } from "./geostrophic-vortex/expected.js";
import { inlet } from "./inlet/expected.js";
import { kelvinWave } from "./kelvin-wave/expected.js";
import { quarterAnnulus } from "./quarter-annulus/expected.js";
import { ritterDamBreak } from "./ritter-dam-break/expected.js";
import { seiche } from "./seiche/expected.js";
import { shinnecock } from "./shinnecock/expected.js";
import { stillWater } from "./still-water/expected.js";
import { stokerDamBreak } from "./stoker-dam-break/expected.js";
import { thackerBowl } from "./thacker-bowl/expected.js";
import { tidalBeach } from "./tidal-beach/expected.js";
import { whirlpool } from "./whirlpool/expected.js";
import { windBox } from "./wind-box/expected.js";
import type { Verification } from "./verification.js";

/** The known answer for the case file in each folder here. */
export const VERIFICATIONS: Record<string, Verification> = {
  "dry-ridge": dryRidge,
  "geostrophic-vortex": geostrophicVortex,
  inlet,
  "kelvin-wave": kelvinWave,
  "quarter-annulus": quarterAnnulus,
  "ritter-dam-break": ritterDamBreak,
  seiche,
  shinnecock,
  "still-water": stillWater,
  "stoker-dam-break": stokerDamBreak,
  "thacker-bowl": thackerBowl,
  "tidal-beach": tidalBeach,
  whirlpool,
  "wind-box": windBox,
};
