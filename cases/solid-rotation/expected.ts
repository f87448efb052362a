import { readParticles } from "../../src/analysis/tracks.js";
import { largestSize } from "../measures.js";
import type { Verification } from "../verification.js";

export const solidRotation: Verification = {
  async measure({ run }) {
    const { records } = readParticles((await run()).folder);
    const [first, last] = [records[0], records[records.length - 1]];
    const errorAt = (record: number): number => {
      const { x, y, time } = records[record];
      const [cosine, sine] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * time) / 3600));
      return largestSize(
        first.x.map(
          (east, id) =>
            Math.hypot(x[id] - cosine * east + sine * first.y[id], y[id] - sine * east - cosine * first.y[id]) /
            Math.hypot(east, first.y[id]),
        ),
      );
    };
    return [
      { quantity: "worst miss after half a turn, over the radius", error: errorAt(2), limit: 1e-3 },
      { quantity: "after a whole turn", error: errorAt(4), limit: 1e-3 },
      { quantity: "particles lost", error: 1000 - last.status.filter((status) => status === 1).length, limit: 0 },
    ];
  },
};
