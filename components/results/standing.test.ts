import { expect, test } from "vitest";
import { bestOf, marksOf, sentenceOf } from "./standing.ts";

function scorecard(measure: string, [guess, random, score, whole]: number[], verdicts: object[]) {
  const of = (value: number) => ({ measures: { [measure]: value } });
  const full = { ...of(whole), pipeline: "forest", drawn: null };
  return {
    own: { ...of(score), guess: { [measure]: guess }, reduction: 95, verdicts },
    full,
    baselines: [full, { ...of(random), drawn: "rows" }],
    measures: [measure],
  };
}

const CHURN = scorecard("accuracy", [85.84, 87.84, 92.204, 94.956], [{ against: "rows", outcome: "better" }]);
const BOOSTING = { model: "boosting", score: 95.5 };

test("the sentence sets the score against random rows and the best model, by the figures as shown", () => {
  expect(sentenceOf("It", CHURN, bestOf(CHURN, { ...BOOSTING, score: 94 }))).toBe(
    "It gets 92.20% of unseen rows right: better than as many random rows, and 2.76 points behind forest on all rows.",
  );
});

test("what only matches guessing is not praised", () => {
  const verdicts = [
    { against: "rows", outcome: "better" },
    { against: "guess", outcome: "level", fault: null },
  ];
  expect(sentenceOf("It", scorecard("accuracy", [94, 90, 94, 91], verdicts), null)).toBe(
    "It gets 94.00% of unseen rows right: no better than guessing, and 3.00 points ahead of forest on all rows.",
  );
});

test("the marks run from worst to best, also where lower is better", () => {
  const titles = (...given) => marksOf(...given).map(({ title }) => title);
  expect(titles(CHURN, BOOSTING, false)).toEqual(["Guessing", "Random rows", "These rows", "Best on all rows"]);
  expect(titles(CHURN, BOOSTING, true).slice(3)).toEqual(["Without reduction", "Best on all rows"]);
  expect(titles(scorecard("arrmse", [1, 0.6, 0.7, 0.3], []), null, false)).toEqual([
    "Guessing",
    "These rows",
    "Random rows",
    "Without reduction",
  ]);
});
