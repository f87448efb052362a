// With depth h0 r^2 the level is the real part of (A r^p + B r^q) exp(i w t), where p, q = -1 +- sqrt(1 - b) and
// b = (w^2 - i w friction) / (g h0). It has no slope at the inner wall and the given amplitude at the outer one.
import { Complex } from "../complex.js";
import { GRAVITY, relativeError, secondOrder } from "../measures.js";
import type { Verification } from "../verification.js";

const [INNER, OUTER, AMPLITUDE, FRICTION] = [60_960, 152_400, 1e-5, 1e-4];
const FREQUENCY = (2 * Math.PI) / 44_712;

function shape(radius: number): Complex {
  const scale = FREQUENCY / ((GRAVITY * 3.048) / INNER ** 2);
  const root = new Complex(1 - scale * FREQUENCY, scale * FRICTION).root();
  const [p, q] = [1, -1].map((sign) => root.times(sign).minus(1));
  const power = (exponent: Complex): Complex => exponent.times(Math.log(radius / INNER)).exp();
  return q.times(power(p)).minus(p.times(power(q)));
}

function exactLevel(radius: number, time: number): number {
  return (
    AMPLITUDE *
    shape(radius)
      .over(shape(OUTER))
      .at(FREQUENCY * time)
  );
}

export const quarterAnnulus: Verification = {
  measure: ({ run }) =>
    secondOrder([1, 2, 4, 8], 1e-3, async (refinement) => {
      const fields = await (
        await run({ "mesh.annulus.cells": [8 * refinement, 12 * refinement], "time.step": 900 / refinement })
      ).fields();
      // Two records a quarter period apart see both amplitude and phase.
      const errors = fields.records
        .slice(-2)
        .map(({ level, time }) => relativeError(fields, level, (x, y) => exactLevel(Math.hypot(x, y), time), 2));
      return Math.hypot(...errors) / Math.SQRT2;
    }),
};
