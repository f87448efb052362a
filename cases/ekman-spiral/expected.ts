import { Complex } from "../complex.js";
import { largestSize, lastProfile } from "../measures.js";
import type { Verification } from "../verification.js";

const [CORIOLIS, VISCOSITY, STRESS, DEPTH] = [1e-4, 0.01, 1e-4, 100];

export const ekmanSpiral: Verification = {
  async measure({ run }) {
    // u + i v = stress exp(m z) / (viscosity m), with m^2 = i f / viscosity.
    const decay = new Complex(0, CORIOLIS / VISCOSITY).root();
    const exactAt = (height: number): Complex =>
      decay
        .times(height)
        .exp()
        .times(STRESS / VISCOSITY)
        .over(decay);
    const { z, u, v } = lastProfile(await run());
    const misses = z.map((height, layer) => exactAt(height).minus(new Complex(u[layer], v[layer])).size);

    // Under a sudden wind the transport circles its steady value: i (exp(-i f t) - 1) stress / f.
    const sudden = await run({ "time.ramp": 0, "time.duration": "1d", "time.step": 300, "physics.friction": "none" });
    const means = sudden.stations().get("column") ?? { time: [NaN], u: [], v: [] };
    const circling = means.time.map((time, record) => {
      const exact = Complex.polar(1, -CORIOLIS * time)
        .minus(1)
        .times(new Complex(0, 1));
      return exact.minus(new Complex(means.u[record], means.v[record]).times((DEPTH * CORIOLIS) / STRESS)).size;
    });
    return [
      { quantity: "spiral, over the surface speed", error: largestSize(misses) / exactAt(0).size, limit: 0.02 },
      { quantity: "inertial transport, over the steady one", error: largestSize(circling), limit: 0.02 },
    ];
  },
};
