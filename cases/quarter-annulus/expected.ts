// With depth h0 r^2 the level is the real part of (A r^p + B r^q) exp(i w t), where p, q = -1 +- sqrt(1 - b) and
// b = (w^2 - i w friction) / (g h0). It has no slope at the inner wall and the given amplitude at the outer one.
import { GRAVITY, relativeError, secondOrder } from "../measures.js";
import type { Verification } from "../verification.js";

const [INNER, OUTER, AMPLITUDE, FRICTION] = [60_960, 152_400, 1e-5, 1e-4];
const FREQUENCY = (2 * Math.PI) / 44_712;

type Complex = [real: number, imaginary: number];

const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const angleOf = ([real, imaginary]: Complex): number => Math.atan2(imaginary, real);

function shape(radius: number): Complex {
  const scale = FREQUENCY / ((GRAVITY * 3.048) / INNER ** 2);
  const square: Complex = [1 - scale * FREQUENCY, scale * FRICTION];
  const root = polar(Math.sqrt(Math.hypot(...square)), angleOf(square) / 2);
  const [p, q] = [1, -1].map((sign): Complex => [sign * root[0] - 1, sign * root[1]]);
  const power = ([real, imaginary]: Complex): Complex =>
    polar((radius / INNER) ** real, imaginary * Math.log(radius / INNER));
  const [first, second] = [times(q, power(p)), times(p, power(q))];
  return [first[0] - second[0], first[1] - second[1]];
}

function exactLevel(radius: number, time: number): number {
  const [here, outer] = [shape(radius), shape(OUTER)];
  return (
    ((AMPLITUDE * Math.hypot(...here)) / Math.hypot(...outer)) *
    Math.cos(FREQUENCY * time + angleOf(here) - angleOf(outer))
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
