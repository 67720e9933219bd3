/** The orthonormal discrete cosine transform (type II) of any length, as a convolution with a chirp (Bluestein, 1970). */
import FFT from 'fft.js';
import { type Matrix, column, zeros } from './matrix.js';

/** `length` complex numbers, real and imaginary parts interleaved. */
function complexVector(length: number, modulus: (k: number) => number, angle: (k: number) => number): Float64Array {
  const z = new Float64Array(2 * length);
  for (let k = 0; k < length; k++) {
    z[2 * k] = modulus(k) * Math.cos(angle(k));
    z[2 * k + 1] = modulus(k) * Math.sin(angle(k));
  }
  return z;
}

function multiplyInPlace(z: Float64Array, by: Float64Array): void {
  for (let k = 0; k < z.length; k += 2) {
    const real = z[k] * by[k] - z[k + 1] * by[k + 1];
    z[k + 1] = z[k] * by[k + 1] + z[k + 1] * by[k];
    z[k] = real;
  }
}

/**
 * The matrix C with C(k, j) = c_k cos(pi k (2j + 1) / 2n). With w(t) = exp(-i pi t / 2n), that is the real part of
 * c_k w(k^2 + k) w(-(k - j)^2) w(j^2): a Toeplitz matrix between two diagonal ones.
 */
export class CosineTransform {
  private readonly fft: FFT;
  private readonly frequencySide: Float64Array;
  private readonly sampleSide: Float64Array;
  private readonly chirpSpectrum: Float64Array;

  constructor(private readonly n: number) {
    const size = 2 ** Math.ceil(Math.log2(2 * n));
    const angle = (t: number): number => (-Math.PI * (t % (4 * n))) / (2 * n);
    const weight = (k: number): number => Math.sqrt((k === 0 ? 1 : 2) / n);
    const one = (): number => 1;
    this.fft = new FFT(size);
    this.frequencySide = complexVector(n, weight, (k) => angle(k * k + k));
    this.sampleSide = complexVector(n, one, (j) => angle(j * j));
    this.chirpSpectrum = new Float64Array(2 * size);
    const chirp = complexVector(size, one, (k) => -angle(Math.min(k, size - k) ** 2));
    this.fft.transform(this.chirpSpectrum, chirp);
  }

  /** C B: the coefficients of each column. */
  forward(B: Matrix): Matrix {
    return this.convolve(this.frequencySide, this.sampleSide, B);
  }

  /** C'B: the columns that have these coefficients. */
  inverse(B: Matrix): Matrix {
    return this.convolve(this.sampleSide, this.frequencySide, B);
  }

  private convolve(after: Float64Array, before: Float64Array, B: Matrix): Matrix {
    const result = zeros(this.n, B.cols);
    const [signal, spectrum] = [this.chirpSpectrum.slice(), this.chirpSpectrum.slice()];
    for (let j = 0; j < B.cols; j++) {
      const [x, y] = [column(B, j), column(result, j)];
      for (let k = 0; k < before.length; k++) signal[k] = before[k] * x[k >> 1];
      this.fft.transform(spectrum, signal.fill(0, before.length));
      multiplyInPlace(spectrum, this.chirpSpectrum);
      this.fft.inverseTransform(signal, spectrum);
      for (let k = 0; k < this.n; k++) y[k] = after[2 * k] * signal[2 * k] - after[2 * k + 1] * signal[2 * k + 1];
    }
    return result;
  }
}
