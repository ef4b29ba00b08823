// The trials as the user sees them.
import { log } from "../../base/portable-math.ts";
import { keptShare, paretoFront } from "../../evaluation/pareto.ts";
import { type Goal, least, type Trial } from "./goal.ts";
import type { AutoCandidate } from "./summary.ts";

export function frontOf(trials: readonly Trial[]): Trial[] {
  const sound = trials.filter(({ fault }) => !fault);
  const onFront = paretoFront(sound.map((trial) => ({ size: keptShare(trial), quality: -trial.loss })));
  return sound.filter((_, place) => onFront[place]);
}

export function candidatesOf(trials: readonly Trial[], goal: Goal): AutoCandidate[] {
  const front = frontOf(trials);
  return trials.map((trial) => {
    const { pipeline, accuracy, loss, reduction, featureReduction, folds, dropped, score } = trial;
    const [pareto, standing] = [front.includes(trial), goal.standingOf(trial)];
    return { pipeline, accuracy, loss, reduction, featureReduction, folds, dropped, pareto, score, standing };
  });
}

/** Where the front bends most: the point farthest above the line between its ends, with size on a log scale. */
export function kneeOf<Point extends Pick<Trial, "loss" | "reduction" | "featureReduction">>(
  front: readonly Point[],
): Point | undefined {
  const reducing = front.filter((point) => keptShare(point) < 100);
  if (reducing.length < 2) return reducing[0];
  const sizeOf = (point: Point): number => log(keptShare(point));
  const [first, last] = [1, -1].map((sign) => least(front, (point) => [sign * sizeOf(point)]) as Point);
  const slope = (last.loss - first.loss) / (sizeOf(last) - sizeOf(first) || 1);
  return least(reducing, (point) => [point.loss - slope * sizeOf(point), sizeOf(point)]);
}
