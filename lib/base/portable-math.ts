// Math.exp, Math.log and their kin differ in the last bit between engines. These use only + - * /, which do not,
// so the browser and the command line agree exactly. They are accurate to a few units in the last place.

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const SMALLEST_EXPONENT = -1074;
const bits = new DataView(new ArrayBuffer(8));

const powersOfTwo = new Float64Array(1024 - SMALLEST_EXPONENT);
powersOfTwo[0] = Number.MIN_VALUE;
for (let i = 1; i < powersOfTwo.length; i++) powersOfTwo[i] = 2 * powersOfTwo[i - 1];

const inverseFactorials = new Float64Array(14).fill(1);
for (let i = 2; i < inverseFactorials.length; i++) inverseFactorials[i] = inverseFactorials[i - 1] / i;

export function exp(x: number): number {
  if (!(x < 709.79)) return x * Number.POSITIVE_INFINITY;
  if (x < -745.2) return 0;
  const exponent = Math.round(x * Math.LOG2E);
  const rest = x - exponent * LN2_HIGH - exponent * LN2_LOW;
  let series = 0;
  for (let i = inverseFactorials.length - 1; i >= 0; i--) series = series * rest + inverseFactorials[i];
  const half = exponent >> 1;
  return series * powersOfTwo[half - SMALLEST_EXPONENT] * powersOfTwo[exponent - half - SMALLEST_EXPONENT];
}

export function log(x: number): number {
  if (!(x > 0 && x < Number.POSITIVE_INFINITY)) return Math.log(x);
  const lift = x < 1e-300 ? 100 : 0;
  bits.setFloat64(0, x * powersOfTwo[lift - SMALLEST_EXPONENT]);
  const high = bits.getUint32(0);
  let exponent = (high >>> 20) - 1023 - lift;
  bits.setUint32(0, (high & 0xfffff) | 0x3ff00000);
  let mantissa = bits.getFloat64(0);
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    exponent++;
  }
  const ratio = (mantissa - 1) / (mantissa + 1);
  let series = 0;
  for (let odd = 23; odd >= 1; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return exponent * LN2_HIGH + (2 * ratio * series + exponent * LN2_LOW);
}

/** For a base of 0 or more. */
export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exp(exponent * log(base));
}

export function cos(x: number): number {
  const angle = x - 2 * Math.PI * Math.round(x / (2 * Math.PI));
  let series = 1;
  for (let even = 30; even >= 2; even -= 2) series = 1 - (series * angle * angle) / (even * (even - 1));
  return series;
}

export function sin(x: number): number {
  return cos(x - Math.PI / 2);
}
