import { countOf, formatCount, listNames } from "../../lib/base/wording.ts";
import type { Profile } from "../../workers/api/profiles.ts";
import { formatNumber } from "../ui/format.ts";

export interface Advice {
  title: string;
  text: string;
  /** A step that would help. */
  step?: string;
}

const NOTABLE_RANGE_RATIO = 100;
const NOTABLE_IMBALANCE = 10;
const MANY_COLUMNS = 100;

/** What about a data set would mislead a nearest-neighbour method, and what to do about it. */
export function adviceOn(profile: Profile): Advice[] {
  return [onRanges, onBalance, onConflicts, onDuplicates, onGaps, onWidth, onConstants].flatMap(
    (advise) => advise(profile) ?? [],
  );
}

export function onRanges({ ranges }: Pick<Profile, "ranges">): Advice | null {
  if (!ranges || ranges.widest.range < NOTABLE_RANGE_RATIO * ranges.narrowest.range) return null;
  const [wide, narrow] = [ranges.widest, ranges.narrowest].map(
    ({ name, range }) => `${JSON.stringify(name)} spans ${formatNumber(range)}`,
  );
  return {
    title: "Add scaling",
    text: `${wide} and ${narrow}, so the widest columns decide every distance.`,
    step: "minmax",
  };
}

function onBalance({ classes, classCounts }: Profile): Advice | null {
  const present = classCounts.filter((count) => count > 0).sort((a, b) => a - b);
  const [least, most] = [present[0], present[present.length - 1]];
  if (!(most >= NOTABLE_IMBALANCE * least)) return null;
  const rarest = JSON.stringify(classes[classCounts.indexOf(least)]);
  return {
    title: "Watch the rare classes",
    text: `${rarest} has ${countOf(least, "row")} and the largest class ${formatCount(most)}. Judge by balanced accuracy, and protect rare classes with a step's spare or spareBelow.`,
  };
}

function onConflicts({ conflicts }: Profile): Advice | null {
  if (conflicts === 0) return null;
  return {
    title: "Some rows contradict each other",
    text: `${countOf(conflicts, "row")} equal a row of another class, so no method can get them all right. Editing removes those that their neighbours outvote.`,
    step: "enn",
  };
}

function onDuplicates({ duplicates, rows }: Profile): Advice | null {
  if (duplicates < rows / 100) return null;
  return {
    title: "Remove the duplicates",
    text: `${formatCount(duplicates)} of the rows repeat an earlier one. Dropping them makes the set smaller. Note that a test row with a twin among the training rows flatters the accuracy, with or without this step.`,
    step: "dedupe",
  };
}

function onGaps({ missing }: Profile): Advice | null {
  if (missing === 0) return null;
  return {
    title: "Choose how gaps are filled",
    text: `The features have ${countOf(missing, "missing value")}. Gaps are filled from the training rows before the first step that needs it; add a step to choose how.`,
    step: "impute",
  };
}

function onWidth({ rows, features, classes }: Profile): Advice | null {
  if (features < MANY_COLUMNS && features <= rows) return null;
  return {
    title: "Try fewer columns",
    text: `With ${countOf(features, "column")} for ${countOf(rows, "row")}, those that say nothing can drown the rest.`,
    step: `${classes.length > 0 ? "fisher" : "variance"} keep=25%`,
  };
}

function onConstants({ constantColumns }: Profile): Advice | null {
  if (constantColumns.length === 0) return null;
  return {
    title: `${countOf(constantColumns.length, "column")} without any variation`,
    text: `Nothing is lost by dropping ${listNames(constantColumns)}.`,
  };
}
