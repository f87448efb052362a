// The keys under `layers`.
import * as z from "zod";
import { either, metres, section } from "../../forcing/values.js";

const MOST_LAYERS = 2000;
/** [m] */
const DEEPEST = 20_000;
const count = z.int().min(1).max(MOST_LAYERS);

/** The first may be the surface's 0, and they may be written as heights, below 0. */
function interfaces(most: number): z.ZodType<number[], number[]> {
  return z
    .array(z.number().min(-most).max(most))
    .min(1)
    .max(MOST_LAYERS)
    .refine(
      (list) =>
        list.some(Boolean) && list.every((value, index) => index === 0 || Math.abs(value) > Math.abs(list[index - 1])),
      "should lie deeper and deeper",
    );
}

export const layers = section({
  sigma: either("a count or a list of interfaces", [count, interfaces(1)])
    .optional()
    .describe(
      "Layers that follow the bed: how many equal ones, or their interfaces as shares of the depth, from the surface down",
    ),
  stretch: section({
    surface: z.number().min(0).max(10).default(5).describe("Crowds them towards the surface [1]"),
    bed: z.number().min(0).max(4).default(0).describe("Crowds them towards the bed [1]"),
    depth: z.number().min(0).default(10).describe("Water much shallower than this is not stretched [m]"),
  })
    .optional()
    .describe("Stretches the `sigma` layers"),
  z: either("a count or a list of depths", [count, interfaces(DEEPEST)])
    .optional()
    .describe(
      "Level layers, which the bed cuts: how many equal ones reach the deepest bed, or the depths of their bottoms below `top` [m]",
    ),
  transition: metres
    .optional()
    .describe("With both `sigma` and `z`, the depth below `top` at which the level layers begin [m]"),
  top: z
    .number()
    .optional()
    .describe("The level at which the surface usually stands; the mean initial level if left out [m]"),
  thinnest: z
    .number()
    .gt(0)
    .max(1)
    .default(0.25)
    .describe("A cell that the bed cuts to less than this share of its layer joins the one above"),
})
  .refine(({ sigma, z: levels }) => sigma !== undefined || levels !== undefined, "needs sigma, z or both")
  .refine(({ sigma, stretch }) => sigma !== undefined || !stretch, "can only stretch sigma layers")
  .refine(
    ({ sigma, z: levels, transition }) => (transition !== undefined) === (sigma !== undefined && levels !== undefined),
    "takes a transition if it has both sigma and z, and not otherwise",
  );
