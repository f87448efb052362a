import { GRAVITY, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const [HEIGHT, DISTANCE] = [0.15, 100];

export const solitaryWave: Verification = {
  async measure({ run }) {
    const trial = await run();
    const [near, far] = [...trial.stations().values()].map(({ time, level }) => {
      const height = Math.max(...level);
      return { height, time: time[level.indexOf(height)] };
    });
    const speed = DISTANCE / (far.time - near.time);
    return [
      {
        quantity: "change of height over 100 depths, relative",
        error: Math.abs(far.height / near.height - 1),
        limit: 0.03,
      },
      { quantity: "height against that asked for, relative", error: Math.abs(far.height / HEIGHT - 1), limit: 0.03 },
      { quantity: "speed, relative", error: Math.abs(speed / Math.sqrt(GRAVITY * (1 + HEIGHT)) - 1), limit: 0.01 },
      volumeBudget(trial),
    ];
  },
};
