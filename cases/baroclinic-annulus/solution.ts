// He's (2024) periodic flow over the depth h0 r^2, extended to a free surface level = E r^2 so that it conserves volume.
// With s = z / depth, Z^2 = i w / N_T and X^2 = i w / N_v, the radial velocity is r u(s), where
// u'' - X^2 u = C (integral of T from s to 0 + s T) + 2 g E / N_v,  N_v u'(0) = wind,  u'(-1) = K u(-1).
import { Complex, complex } from "../complex.js";
import { GRAVITY } from "../measures.js";

export const FREQUENCY = (2 * Math.PI) / 86_400;
const [CURVATURE, HEAT_FLUX, BED_TEMPERATURE, WIND, SLIP] = [6.25e-9, 5e-4, 4, -5e-11, 1e-4];
const [DIFFUSIVITY, EXPANSION] = [1e-5, -1.69695e-4];

type Profile = (s: number) => Complex;

/** Amplitudes at the paper's full forcing. */
export interface Solution {
  temperature: Profile;
  /** Over the radius [s-1], and over its square [m-1 s-1]. */
  radial: Profile;
  upward: Profile;
  /** E [m-1]. */
  level: Complex;
}

/** Simpson's rule. */
function integral(profile: Profile, to: number): Complex {
  const [parts, width] = [40, (to + 1) / 40];
  const terms = Array.from({ length: parts + 1 }, (_, index) =>
    profile(index * width - 1).times(index % parts === 0 ? 1 : 2 + 2 * (index % 2)),
  );
  return complex(0)
    .plus(...terms)
    .times(width / 3);
}

function slope(profile: Profile, s: number): Complex {
  return profile(s + 1e-5)
    .minus(profile(s - 1e-5))
    .over(2e-5);
}

/** `viscosity` is N_v [s-1]. */
export function solve(viscosity: number): Solution {
  const rate = new Complex(0, FREQUENCY);
  const [z, x] = [DIFFUSIVITY, viscosity].map((mixing) => rate.over(mixing).root());
  const k = SLIP / viscosity;
  const m2 = complex(HEAT_FLUX / DIFFUSIVITY).over(z);
  const m1 = m2.times(z.exp()).plus(BED_TEMPERATURE).over(z.cosh());
  const gap = z.times(z).minus(x.times(x));

  const forced: Profile = (s) => {
    // The terms in exp(Z s) and exp(-Z s) have one form, with Z's sign turned.
    const term = (weight: Complex, root: Complex): Complex =>
      weight.times(
        root.times(s).exp(),
        viscosity === DIFFUSIVITY
          ? complex((s * s) / 4)
              .minus(complex((3 * s) / 4).over(root))
              .over(root)
          : complex(s).minus(complex(1).over(root)).minus(root.times(2).over(gap)).over(gap),
      );
    return term(m1.over(2), z)
      .plus(term(m1.over(2).minus(m2), z.times(-1)))
      .minus(m2.over(z.times(x, x)))
      .times((2 * GRAVITY * EXPANSION * CURVATURE) / viscosity);
  };
  const divisor = x.times(x.sinh()).plus(x.cosh().times(k));
  const bySurface = complex(WIND / viscosity).minus(slope(forced, 0));
  const byBed = slope(forced, -1).minus(forced(-1).times(k));
  const underLid: Profile = (s) => {
    const fromBed = x.times(s + 1);
    const free = bySurface
      .times(fromBed.cosh().plus(fromBed.sinh().times(k).over(x)))
      .plus(byBed.times(x.times(s).cosh()));
    return forced(s).plus(free.over(divisor));
  };
  const bySlope: Profile = (s) =>
    x
      .times(s)
      .cosh()
      .times(k)
      .over(divisor)
      .minus(1)
      .times(2 * GRAVITY)
      .over(rate);
  const level = integral(underLid, 0)
    .times(-4 * CURVATURE)
    .over(rate.plus(integral(bySlope, 0).times(4 * CURVATURE)));
  const radial: Profile = (s) => underLid(s).plus(level.times(bySlope(s)));
  return {
    temperature: (s) => m1.times(z.times(s).cosh()).minus(m2.times(z.times(-s).exp())),
    radial,
    upward: (s) =>
      radial(s)
        .times(s)
        .minus(integral(radial, s).times(2))
        .times(2 * CURVATURE),
    level,
  };
}
