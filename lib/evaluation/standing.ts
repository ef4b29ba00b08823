// For those who show results. Little computation, so that a page can import it cheaply.
import type { CompareResult, Verdict } from "./comparison.ts";
import { gainOver, type MeasureName, scoresAnswers } from "./measures.ts";
import { keptShare, paretoFront } from "./pareto.ts";

export function guessVerdict({ verdicts }: Pick<CompareResult, "verdicts">): Verdict | undefined {
  return verdicts.find(({ against }) => against === "guess");
}

/** Whether a result may be praised by this measure: it beats guessing and has given up no class. */
export function deservesPraise(result: Pick<CompareResult, "verdicts">, measure: MeasureName): boolean {
  return !scoresAnswers(measure) || (guessVerdict(result)?.outcome ?? "better") === "better";
}

/** Among the results that may be praised, those that no other beats in both size and this measure. */
export function frontOf(results: readonly CompareResult[], measure: MeasureName): Set<CompareResult> {
  const points = results.flatMap((result) => {
    const value = result.measures[measure];
    if (result.error !== null || value === undefined || !deservesPraise(result, measure)) return [];
    return [{ result, size: keptShare(result), quality: gainOver(measure, value, 0) }];
  });
  const onFront = paretoFront(points);
  return new Set(points.filter((_, place) => onFront[place]).map(({ result }) => result));
}

/** That a result beats guessing goes without saying. That it does not comes first. */
export function verdictsToTell(result: Pick<CompareResult, "verdicts">): Verdict[] {
  const guess = guessVerdict(result);
  const others = result.verdicts.filter((verdict) => verdict !== guess);
  return guess && guess.outcome !== "better" ? [guess, ...others] : others;
}
