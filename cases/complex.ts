/** An amplitude with a phase. Plain numbers count as real ones. */
export class Complex {
  readonly real: number;
  readonly imaginary: number;

  constructor(real: number, imaginary: number = 0) {
    this.real = real;
    this.imaginary = imaginary;
  }

  static polar(size: number, angle: number): Complex {
    return new Complex(size * Math.cos(angle), size * Math.sin(angle));
  }

  get size(): number {
    return Math.hypot(this.real, this.imaginary);
  }

  plus(...terms: (Complex | number)[]): Complex {
    return terms
      .map(complex)
      .reduce((sum, term) => new Complex(sum.real + term.real, sum.imaginary + term.imaginary), this);
  }

  minus(term: Complex | number): Complex {
    return this.plus(complex(term).times(-1));
  }

  times(...factors: (Complex | number)[]): Complex {
    return factors
      .map(complex)
      .reduce(
        (a, b) => new Complex(a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real),
        this,
      );
  }

  over(divisor: Complex | number): Complex {
    const { real, imaginary, size } = complex(divisor);
    return this.times(new Complex(real / size ** 2, -imaginary / size ** 2));
  }

  root(): Complex {
    return Complex.polar(Math.sqrt(this.size), Math.atan2(this.imaginary, this.real) / 2);
  }

  exp(): Complex {
    return Complex.polar(Math.exp(this.real), this.imaginary);
  }

  cosh(): Complex {
    return this.exp().plus(this.times(-1).exp()).over(2);
  }

  sinh(): Complex {
    return this.exp().minus(this.cosh());
  }

  /** The value of the oscillation at a phase [rad]. */
  at(phase: number): number {
    return this.times(Complex.polar(1, phase)).real;
  }
}

export function complex(value: Complex | number): Complex {
  return typeof value === "number" ? new Complex(value) : value;
}
