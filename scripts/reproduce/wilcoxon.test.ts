import { expect, test } from "vitest";
import { overallScores } from "../../lib/evaluation/statistics/overall-score.ts";
import { countOutcomes, differencesOf, wilcoxon } from "../../lib/evaluation/statistics/paired.ts";
import { PUBLISHED } from "./published.ts";

test.each([
  ["3.2-3.4", "rhc", "cnn", "accuracy", 2, 12, "0.009"],
  ["3.2-3.4", "rhc", "cnn", "overall", 12, 2, "0.005"],
  ["3.2-3.4", "drhc", "rhc", "accuracy", 10, 4, "0.048"],
  ["3.2-3.4", "drhc", "rhc", "overall", 13, 1, "0.006"],
  ["4.2", "aib2", "ib2", "accuracy", 6, 3, "0.066"],
  ["4.2", "aib2", "ib2", "reduction", 8, 1, "0.015"],
  ["4.2", "aib2", "ib2", "cost", 8, 1, "0.086"],
  ["4.2", "aib2", "ib2", "overall", 7, 2, "0.028"],
])(
  "Table %s, %s against %s by %s, gives the thesis's wins, losses and p",
  (table, first, second, criterion, wins, losses, p) => {
    const pool = PUBLISHED.filter((row) => row.table === table && row.method !== "knn" && row.method !== "enn");
    const runs = pool.map(({ figures: { accuracy = 0, reduction = 0, distances = 0 } }) => [
      accuracy,
      reduction,
      -distances,
    ]);
    const scores =
      criterion === "overall"
        ? overallScores(runs)
        : runs.map((run) => run[["accuracy", "reduction", "cost"].indexOf(criterion)]);
    const scoresOf = (method: string) => scores.filter((_, place) => pool[place].method === method);
    const differences = differencesOf(scoresOf(first), scoresOf(second));
    expect(countOutcomes(differences)).toEqual({ wins, losses, ties: 0 });
    expect(wilcoxon(differences, "normal").p.toFixed(3)).toBe(p);
  },
);
