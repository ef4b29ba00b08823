const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.999;

/** Returns a function that moves `values`, in place, by one bias-corrected Adam step against a gradient. */
export function adam(values: Float64Array, learningRate: number): (gradient: Float64Array) => void {
  const means = new Float64Array(values.length);
  const squares = new Float64Array(values.length);
  let meanBias = 1;
  let squareBias = 1;
  return (gradient) => {
    meanBias *= MEAN_DECAY;
    squareBias *= SQUARE_DECAY;
    const rate = learningRate / (1 - meanBias);
    const lift = 1 / (1 - squareBias);
    for (let at = 0; at < values.length; at++) {
      means[at] = MEAN_DECAY * means[at] + (1 - MEAN_DECAY) * gradient[at];
      squares[at] = SQUARE_DECAY * squares[at] + (1 - SQUARE_DECAY) * gradient[at] * gradient[at];
      values[at] -= (rate * means[at]) / (Math.sqrt(lift * squares[at]) + 1e-8);
    }
  };
}
