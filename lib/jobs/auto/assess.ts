// Says whether the choice meets the goal, why it was made, and what the held-out rows show.
import { type Notice, setOption } from "../../base/notice.ts";
import { countOf } from "../../base/wording.ts";
import { formatMeasure, gainOver, measureInWords, scoresAnswers } from "../../evaluation/measures.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import { givenUpClasses, hiddenLoss, wordGivenUp } from "../../evaluation/small-classes.ts";
import { frontOf, kneeOf } from "./candidates.ts";
import type { HeldOut } from "./confirm.ts";
import { least, type Trial } from "./goal.ts";
import type { Race } from "./race.ts";

export interface Assessment {
  goalMet: boolean;
  reason: string;
  noticed: Notice[];
}

/** Below this many held-out rows, the user is told how rough the score is. */
const FEW_ROWS = 200;

const points = (value: number): string =>
  value.toFixed(2) === "1.00" ? "1 point" : `${Number(value.toFixed(2))} points`;
const lost = (loss: number): string => (loss < 0 ? `gained ${points(-loss)}` : `lost ${points(loss)}`);
const quoted = ({ pipeline }: Trial): string => JSON.stringify(pipeline);
const warning = (kind: string, text: string): Notice => ({ kind, level: "warning", text });

/** `tries` are the candidates that were tested on the held-out rows. The last is the choice, and has `rowsOut` rows. */
export function assess(race: Race, tries: HeldOut[], rowsOut: number): Assessment {
  const tested = tries[tries.length - 1];
  const miss = missInSearch(race, tested.trial, rowsOut);
  const doubts = [...guessingNotice(race, tested), ...(miss ? [] : missWhenHeldOut(race, tested))];
  const goalMet = !miss && doubts.every(({ level }) => level === "info");
  return {
    goalMet,
    reason: reasonFor(race, tries, miss === null),
    noticed: [
      ...(miss ? [warning("goal-missed", miss), ...kneeNotice(race, tested.trial)] : []),
      ...doubts,
      ...(miss ? [] : passedOverNotice(race, tries)),
      ...retriedNotice(tries),
      ...classNotices(race, tested),
      ...fewRowsNotice(tested),
    ],
  };
}

function missInSearch({ goal, full }: Race, winner: Trial, rowsOut: number): string | null {
  const nearest = `The nearest is ${quoted(winner)}`;
  if (keptShare(winner) >= 100)
    return "Nothing meets the goal: no pipeline that reduces the data was tried to the end.";
  if (rowsOut > goal.mostRows) {
    return `Nothing meets the goal of at most ${countOf(goal.mostRows, "row")}. ${nearest}, with ${countOf(rowsOut, "row")}.`;
  }
  if (winner.fault) {
    const fault = winner.fault === "class" ? "buys its score with a small class" : "does no better than guessing";
    return `Nothing meets the goal. ${nearest}, which ${fault}.`;
  }
  if (goal.allows(winner.loss)) return null;
  return `Nothing meets the goal of losing at most ${points(goal.maxLoss)} against ${full.pipeline} on all rows. ${nearest}, which lost ${points(winner.loss)} in the search.`;
}

function missWhenHeldOut({ goal }: Race, { loss, noise, sacrifices, fallsShort, result }: HeldOut): Notice[] {
  const rows = `on the ${countOf(result.folds[0].rowsTested, "held-out row")}`;
  const told = (what: string): Notice[] => [warning("goal-unconfirmed", `It met the goal in the search, but ${what}`)];
  if (sacrifices) return told(`gives up a small class ${rows}.`);
  if (goal.allows(loss)) return [];
  if (!Number.isFinite(loss)) return goal.maxLoss < Infinity ? told(`cannot be measured ${rows}.`) : [];
  if (!fallsShort) {
    const text = `It met the goal in the search. It loses ${points(loss)} ${rows}, but they are too few to tell that from luck.`;
    return [{ kind: "goal-untested", level: "info", text, figures: { loss } }];
  }
  const reading = goal.allows(loss - 2 * noise) ? "A gap of that size can be luck" : "That is too much to be luck";
  return told(`loses ${points(loss)} ${rows}. ${reading}.`);
}

/** A lead that may be luck is enough only where the search has shown that there is something to learn. */
function guessingNotice({ yardstick }: Race, { overGuessing, result }: HeldOut): Notice[] {
  const { measure } = yardstick.scale;
  const name = scoresAnswers(measure) ? measure : "accuracy" in result.guess ? "accuracy" : "r2";
  const [own, guess] = [result.measures[name], result.guess[name]];
  if (overGuessing === "better" || own === undefined || guess === undefined) return [];
  const subject = `The held-out ${measureInWords(name)} of ${formatMeasure(name, own)}`;
  if (overGuessing === "ahead" && yardstick.isLearnable) {
    const text = `${subject} is above the ${formatMeasure(name, guess)} of guessing, by a gap that these few rows cannot prove.`;
    return [{ kind: "lead-unproven", level: "info", text }];
  }
  return [
    warning(
      "no-better-than-guessing",
      `${subject} is no better than chance: guessing gets ${formatMeasure(name, guess)}.`,
    ),
  ];
}

function reasonFor({ goal, full, yardstick }: Race, tries: HeldOut[], passed: boolean): string {
  const { trial } = tries[tries.length - 1];
  const measure = measureInWords(yardstick.scale.measure);
  const figures = `In the search it ${lost(trial.loss)} of ${measure}, give or take ${trial.noise.toFixed(2)}, against ${full.pipeline} on all rows.`;
  if (!passed) return `Of the candidates that ran to the end, it came nearest to the goal. ${figures}`;
  if (goal.keep !== null)
    return `No candidate of at most ${countOf(goal.mostRows, "row")} did clearly better. ${figures}`;
  if (tries.length > 1)
    return `It is the next larger candidate within the goal, after a smaller one failed on the held-out rows. ${figures}`;
  const room = goal.meetsSafely(trial) ? " with room for luck" : "";
  return `It is the smallest candidate that stays within ${points(goal.maxLoss)}${room}, beats guessing and keeps every class. ${figures}`;
}

/** Names the smallest candidate whose loss alone would have made it the winner. */
function passedOverNotice({ goal, trials }: Race, tries: HeldOut[]): Notice[] {
  if (goal.keep !== null) return [];
  const { trial: first } = tries[0];
  const smaller = trials.filter(
    (trial) => keptShare(trial) < keptShare(first) - 1e-9 && goal.allows(trial.loss) && !trial.dropped,
  );
  const groups = [
    [smaller.filter(({ fault }) => !fault), "is within the goal by so little that luck in the search may explain it"],
    [smaller.filter(({ fault }) => fault === "class"), "buys its score with a small class"],
    [smaller.filter(({ fault }) => fault === "guessing"), "does no better than guessing"],
  ] as const;
  return groups.flatMap(([group, why]): Notice[] => {
    const one = least(group, (trial) => [keptShare(trial), trial.loss]);
    if (!one) return [];
    const others = group.length > 1 ? ` So it is with ${countOf(group.length - 1, "other candidate")}.` : "";
    const text = `Passed over the smaller ${quoted(one)}: it ${lost(one.loss)}, give or take ${one.noise.toFixed(2)}, but ${why}.${others}`;
    return [{ kind: "passed-over", level: "info", text, figures: { loss: one.loss, noise: one.noise } }];
  });
}

function retriedNotice(tries: HeldOut[]): Notice[] {
  const failures = tries
    .slice(0, -1)
    .map(({ trial, loss, sacrifices }) => `${quoted(trial)} ${sacrifices ? "gave up a small class" : lost(loss)}`);
  if (failures.length === 0) return [];
  const text = `On the held-out rows ${failures.join(" and ")}, so a larger set was taken. Those rows had a say in the choice, so its score on them is slightly too kind.`;
  return [{ kind: "choice-enlarged", level: "info", text, figures: { tries: tries.length } }];
}

function kneeNotice({ goal, trials }: Race, winner: Trial): Notice[] {
  const knee = goal.allows(winner.loss) && !winner.fault ? undefined : kneeOf(frontOf(trials));
  if (!knee) return [];
  const size = keptShare(knee);
  const text = `The knee of the curve is ${quoted(knee)}: it keeps ${Number(size.toPrecision(2))}% of the cells and ${lost(knee.loss)}. Larger sets gain little for their size.`;
  const maxLoss = Math.ceil(10 * (knee.loss + knee.noise)) / 10;
  const remedy = maxLoss > goal.maxLoss && maxLoss <= 100 && setOption("To settle for about that", "maxLoss", maxLoss);
  return [{ kind: "knee", level: "info", text, figures: { size, loss: knee.loss }, ...(remedy && { remedy }) }];
}

function classNotices({ yardstick, runs }: Race, { result, full }: HeldOut): Notice[] {
  const givenUp = givenUpClasses(result, full, 1);
  const byRank = yardstick.scale.measure === "auc";
  if (givenUp.length === 0) {
    // The remedy, a parameter of one step, is the search's own business.
    return byRank ? [] : hiddenLoss(result.measures, full.measures);
  }
  const finding = wordGivenUp(givenUp, runs.rows.data.classes, result);
  return [
    byRank
      ? warning("rank-only", `In the classes that it names, the result ${finding}. Go by its scores.`)
      : warning("class-given-up", `On the held-out rows the result ${finding}.`),
  ];
}

function fewRowsNotice({ result }: HeldOut): Notice[] {
  const [{ rowsTested: rows, accuracy }] = result.folds;
  if (rows >= FEW_ROWS) return [];
  const effect = accuracy === null ? "their score is rough" : `each is worth ${points(100 / rows)} of accuracy`;
  return [
    { kind: "few-held-out", level: "info", text: `Only ${countOf(rows, "row")} could be held out, so ${effect}.` },
  ];
}

/** The score belongs to the model. The file alone lacks its scaling, or the space that it has learned. */
export function writtenNotice({ yardstick }: Race, { score }: HeldOut, written: number | undefined): Notice[] {
  const { measure, point } = yardstick.scale;
  if (written === undefined || gainOver(measure, score, written) < point) return [];
  const text = `The score is that of the fitted model. Without the model file, plain 1-NN on the written rows gets a held-out ${measureInWords(measure)} of ${formatMeasure(measure, written)}.`;
  const remedy = setOption("To get rows that train another model", "purpose", "training");
  return [{ kind: "written-score", level: "warning", text, figures: { score: written }, remedy }];
}
