import type { Random } from "../../../base/random.ts";
import { sum } from "../../../base/summaries.ts";

/** Up to `count` distinct places, each by its weight, which is then set to 0. It never draws one of weight 0. */
export function drawByWeight(weights: Float64Array, count: number, random: Random): number[] {
  const drawn: number[] = [];
  for (let total = sum(weights); total > 0 && drawn.length < count; total = sum(weights)) {
    // One draw falls in each equal stretch of the summed weights. A heavy place takes several, so more passes follow.
    const stretch = total / (count - drawn.length);
    let passed = 0;
    let next = stretch * random.uniform();
    for (let place = 0; place < weights.length && drawn.length < count; place++) {
      passed += weights[place];
      if (passed <= next || weights[place] === 0) continue;
      drawn.push(place);
      weights[place] = 0;
      next = stretch * (Math.floor(passed / stretch) + random.uniform());
      if (next < passed) next += stretch;
    }
  }
  return drawn;
}
