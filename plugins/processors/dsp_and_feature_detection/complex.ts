/** As much of complex numbers as filter design needs. */
export class Complex {
  constructor(readonly re: number, readonly im: number = 0) {}

  static polar(size: number, angle: number): Complex {
    return new Complex(size * Math.cos(angle), size * Math.sin(angle));
  }

  get size(): number {
    return Math.hypot(this.re, this.im);
  }

  plus({ re, im }: Complex): Complex {
    return new Complex(this.re + re, this.im + im);
  }

  minus({ re, im }: Complex): Complex {
    return new Complex(this.re - re, this.im - im);
  }

  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  over({ re, im }: Complex): Complex {
    return this.times(new Complex(re, -im)).scaled(1 / (re * re + im * im));
  }

  scaled(factor: number): Complex {
    return new Complex(this.re * factor, this.im * factor);
  }

  sqrt(): Complex {
    return Complex.polar(Math.sqrt(this.size), Math.atan2(this.im, this.re) / 2);
  }
}
