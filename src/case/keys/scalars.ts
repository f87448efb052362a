// The keys that bring scalars in: `sources` and `nudging`.
import * as z from "zod";
import { duration, either, field, FIELD_FORMS, metres, pair, point, section } from "../../forcing/values.js";

/** What entering water brings. `otherwise` says what holds for a scalar that is left out. */
export function inflowValues(otherwise: string): {
  salinity: z.ZodOptional<typeof field>;
  temperature: z.ZodOptional<typeof field>;
  tracers: z.ZodOptional<z.ZodRecord<z.ZodString, typeof field>>;
  sediment: z.ZodOptional<z.ZodRecord<z.ZodString, typeof field>>;
} {
  return {
    salinity: field.optional().describe(`Of the water that enters; may depend on \`z\` and \`t\`. ${otherwise}`),
    temperature: field.optional().describe("Likewise [degrees Celsius]"),
    tracers: z.record(z.string(), field).optional().meta({ kind: "names with fields", description: "Likewise" }),
    sediment: z
      .record(z.string(), field)
      .optional()
      .meta({ kind: "classes with fields", description: "Likewise [kg m-3]" }),
  };
}

const opening = either("a level or [low, high]", [z.number(), pair(z.number(), "[low, high]")])
  .optional()
  .describe("Of the opening; the whole depth if left out [m]");

export const source = section({
  at: point.optional().describe("It acts at the nearest node; over the whole mesh if left out"),
  discharge: field.describe("Negative for an outlet; may depend on `t` [m3 s-1]"),
  z: opening,
  intake: section({ at: point.describe("At the nearest node"), z: opening })
    .optional()
    .describe("Where its water is taken from, with all that it holds"),
  rise: section({
    salinity: field.optional().describe("Added to what the intake took"),
    temperature: field.optional().describe("Likewise [K]"),
    tracers: z.record(z.string(), field).optional().meta({ kind: "names with fields", description: "Likewise" }),
  })
    .optional()
    .describe("With an intake"),
  power: field.optional().describe("Heat that is added to its water; may depend on `t` [W]"),
  ...inflowValues("If left out it is 0, but the temperature is that of the water there"),
});

const target = either("a field or initial", [z.literal("initial"), ...FIELD_FORMS]);

export const nudge = section({
  time: duration.describe("In which a difference falls to 1/e"),
  weight: field.default(1).describe("Multiplies the rate; 0 where it should not act"),
  within: metres
    .optional()
    .describe("Makes it a sponge, whose rate falls to 0 at this distance from the open boundaries [m]"),
  salinity: target.optional().describe("What to draw it to; may depend on `z` and `t`"),
  temperature: target.optional().describe("Likewise [degrees Celsius]"),
  tracers: z
    .record(z.string(), target)
    .optional()
    .meta({ kind: "names with fields or initial", description: "Likewise" }),
  u: target.optional().describe("Likewise [m s-1]"),
  v: target.optional().describe("Likewise [m s-1]"),
});
