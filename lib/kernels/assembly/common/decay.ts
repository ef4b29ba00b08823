/** exp(x) for x <= 0, to about 1e-9 of its value, in arithmetic that every engine rounds alike. */
@inline export function decay(x: f64): f64 {
  if (x < -40) return 0;
  const exponent = nearest(x * 1.4426950408889634);
  const r = x - exponent * 0.6931471805599453;
  const square = r * r;
  const even = 1 + square * (1.0 / 2 + square * (1.0 / 24 + square * (1.0 / 720 + square * (1.0 / 40320))));
  const odd = 1 + square * (1.0 / 6 + square * (1.0 / 120 + square * (1.0 / 5040)));
  return (even + r * odd) * reinterpret<f64>((<i64><i32>exponent + 1023) << 52);
}
