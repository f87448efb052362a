// Equations of state, for one water at two pressures. Temperature is in degrees Celsius, density in kg m-3.
import { Scalars } from "../arrays";
import { both, positive, Vector, zero } from "../vectors";

export const LINEAR = 0;
export const UNESCO = 1;
export const ECKART = 2;
export const TEOS10 = 3;

const PASCALS_PER_BAR: f64 = 1e5;
const PASCALS_PER_ATMOSPHERE: f64 = 101325;

@unmanaged
export class DensityLaw {
  kind: i32;
  /** Linear: the density at zero, and its change for a degree and for a unit of salinity. TEOS-10: its 75 terms. */
  coefficients: Scalars;
}

/**
 * EOS-80's density at one atmosphere. Its secant bulk modulus [bar] is Jackett and McDougall's (1995) fit in potential
 * temperature, which is what the model carries.
 */
function unesco(s: f64, t: f64, pressure: Vector): Vector {
  const root = sqrt(s);
  const pure =
    999.842594 + t * (6.793952e-2 + t * (-9.09529e-3 + t * (1.001685e-4 + t * (-1.120083e-6 + t * 6.536332e-9))));
  const bySalt = 8.24493e-1 + t * (-4.0899e-3 + t * (7.6438e-5 + t * (-8.2467e-7 + t * 5.3875e-9)));
  const surface = pure + s * (bySalt + root * (-5.72466e-3 + t * (1.0227e-4 - t * 1.6546e-6)) + s * 4.8314e-4);

  const pureModulus = 19659.33 + t * (144.4304 + t * (-1.706103 + t * (9.648704e-3 - t * 4.190253e-5)));
  const saltModulus =
    52.84855 +
    t * (-0.3101089 + t * (6.283263e-3 - t * 5.084188e-5)) +
    root * (0.388664 + t * (9.085835e-3 - t * 4.619924e-4));
  const byPressure =
    3.186519 +
    t * (2.212276e-2 + t * (-2.984642e-4 + t * 1.956415e-6)) +
    s * (6.704388e-3 + t * (-1.847318e-4 + t * 2.059331e-7) + root * 1.480266e-4);
  const bySquare =
    2.102898e-4 + t * (-1.202016e-5 + t * 1.39468e-7) + s * (-2.040237e-6 + t * (6.128773e-8 + t * 6.207323e-10));
  const bars = pressure * (1 / PASCALS_PER_BAR);
  const modulus = pureModulus + s * saltModulus + bars * (byPressure + bars * bySquare);
  return (surface * modulus) / (modulus - bars);
}

/** Eckart (1958). */
function eckart(s: f64, t: f64, pressure: Vector): Vector {
  const total = 5890 + t * (38 - 0.375 * t) + 3 * s + pressure * (1 / PASCALS_PER_ATMOSPHERE);
  const lambda = 1779.5 + t * (11.25 - 0.0745 * t) - (3.8 + 0.01 * t) * s;
  return (1000 * total) / (lambda + total * (1 / 1.4326));
}

/** The highest total power of temperature and salinity that goes with a power of pressure. */
function degreeAt(pressurePower: i32): i32 {
  return pressurePower < 3 ? 6 - pressurePower : pressurePower < 5 ? 5 - pressurePower : 0;
}

/** Roquet and others (2015), in Absolute Salinity and Conservative Temperature. Horner's rule reads the terms backwards. */
function teos10(terms: Scalars, s: f64, t: f64, pressure: Vector): Vector {
  const saltiness = sqrt((s + 24) * (35 / (40 * 35.16504)));
  const warmth = t / 40;
  let term = 75;
  let volume = zero();
  for (let pressurePower = 6; pressurePower >= 0; pressurePower--) {
    const degree = degreeAt(pressurePower);
    let inWarmth: f64 = 0;
    for (let warmthPower = degree; warmthPower >= 0; warmthPower--) {
      let inSalt: f64 = 0;
      for (let saltPower = degree - warmthPower; saltPower >= 0; saltPower--)
        inSalt = inSalt * saltiness + terms[--term];
      inWarmth = inWarmth * warmth + inSalt;
    }
    volume = volume * (pressure * 1e-8) + inWarmth;
  }
  return 1 / volume;
}

/** The pressures are those above the air's [Pa]. */
export function densityOf(law: DensityLaw, salinity: f64, temperature: f64, pressure: Vector): Vector {
  const terms = law.coefficients;
  if (law.kind === UNESCO) return unesco(positive(salinity), temperature, pressure);
  if (law.kind === ECKART) return eckart(salinity, temperature, pressure);
  if (law.kind === TEOS10) return teos10(terms, positive(salinity), temperature, pressure);
  return both(terms[0] + terms[1] * temperature + terms[2] * salinity);
}

export function densityAt(law: DensityLaw, salinity: f64, temperature: f64, pressure: f64): f64 {
  return f64x2.extract_lane(densityOf(law, salinity, temperature, both(pressure)), 0);
}
