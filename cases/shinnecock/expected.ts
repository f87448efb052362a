// Against two other models, ADCIRC and SCHISM, run on the same mesh with the same forcing.
import type { StationSeries } from "../../src/analysis/read-results.js";
import { largestSize, volumeBudget } from "../measures.js";
import type { Laboratory, Measurement, Trial, Verification } from "../verification.js";

const DATA = "peers/shinnecock";
const M2_PERIOD = 44_714.164;
const BEYOND_THE_NARROWS = ["bay_narrows", "bay_west"];

interface Wave {
  /** [m] */
  amplitude: number;
  /** [degrees] */
  phase: number;
}

/** The Fourier coefficient over exactly the last two periods, by the trapezoidal rule. */
function m2Of({ time, level }: StationSeries): Wave {
  const start = time[time.length - 1] - 2 * M2_PERIOD;
  let [cosine, sine] = [0, 0];
  for (let index = 1; index < time.length; index++) {
    const span = Math.max(0, time[index] - Math.max(start, time[index - 1]));
    for (const end of [index - 1, index]) {
      const angle = (2 * Math.PI * time[end]) / M2_PERIOD;
      cosine += (span * level[end] * Math.cos(angle)) / (2 * M2_PERIOD);
      sine += (span * level[end] * Math.sin(angle)) / (2 * M2_PERIOD);
    }
  }
  return { amplitude: Math.hypot(cosine, sine), phase: (Math.atan2(sine, cosine) * 180) / Math.PI };
}

function wavesOf(trial: Trial): [station: string, wave: Wave][] {
  return [...trial.stations()].map(([station, series]) => [station, m2Of(series)]);
}

/** How far zero lies outside the range of two differences. */
function outside([first, second]: number[]): number {
  return first * second <= 0 ? 0 : Math.min(Math.abs(first), Math.abs(second));
}

function againstPeers(
  table: Laboratory["table"],
  waves: [string, Wave][],
  suffix: string,
  label: string,
  limits: Wave,
): Measurement[] {
  const rows = table(`${DATA}/harmonics.csv`, { run: [], station: [], m2_amp_m: [], m2_phase_deg: [] });
  const misses = waves.map(([station, { amplitude, phase }]) => {
    const peers = rows.filter(
      (row) =>
        row.text("station") === station && [`adcirc_dt3${suffix}`, `schism_dt120${suffix}`].includes(row.text("run")),
    );
    return {
      amplitude: outside(peers.map((row) => row.number("m2_amp_m") - amplitude)),
      phase: outside(peers.map((row) => ((row.number("m2_phase_deg") - phase + 540) % 360) - 180)),
    };
  });
  return [
    {
      quantity: `M2 amplitude outside the peers' span${label} [m]`,
      error: largestSize(misses.map(({ amplitude }) => amplitude)),
      limit: limits.amplitude,
    },
    {
      quantity: `M2 phase outside the peers' span${label} [degrees]`,
      error: largestSize(misses.map(({ phase }) => phase)),
      limit: limits.phase,
    },
  ];
}

export const shinnecock: Verification = {
  data: DATA,
  async measure({ run, table }) {
    const trial = await run();
    const linear = wavesOf(await run({ "physics.advection": false })).filter(
      ([station]) => !BEYOND_THE_NARROWS.includes(station),
    );
    const short = wavesOf(await run({ "time.step": 30 }));
    const long = wavesOf(await run({ "time.step": 180 }));
    const shifts = short.map(([, { amplitude }], station) => amplitude - long[station][1].amplitude);
    return [
      ...againstPeers(table, wavesOf(trial), "", "", { amplitude: 0.025, phase: 6 }),
      ...againstPeers(table, linear, "_noadvection", ", no advection", { amplitude: 0.012, phase: 3 }),
      { quantity: "M2 amplitude between steps of 30 and 180 s [m]", error: largestSize(shifts), limit: 0.015 },
      volumeBudget(trial),
    ];
  },
};
