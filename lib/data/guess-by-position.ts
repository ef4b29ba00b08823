// The label or target of a table in which no name gives it away.
import { positionalName, wordsOfName } from "./column-names.ts";
import type { Profile } from "./column-profile.ts";
import type { RoleHints } from "./role-options.ts";
import type { Table } from "./table.ts";

const OUTCOME =
  /(?:^(?:is|has) |\b(?:status|result|default(?:ed)?|fraud|churn(?:ed)?|exited|attrition|response|outcome|class|label|target|approved|spam)$)/;
const TRAIT = /\b(?:sex|gender|male|female|married|marital|school)\b/;

export function byPosition(
  { columns, rows }: Table,
  usable: readonly number[],
  profile: (j: number) => Profile,
  { hasNoHeader = false, inputs = [] }: RoleHints,
): { column: number; isClasses: boolean } | null {
  const plain = usable.filter((j) => columns[j].type !== "text");
  const final = usable[usable.length - 1];
  if (plain.length === 0) return null;
  const [first, last] = [plain[0], plain[plain.length - 1]];
  const [opening, closing] = [profile(first), profile(last)];
  // A reduced set may have a single row of each class.
  if (final !== last && rows <= 100 && !closing.looksLikeClasses && !opening.looksLikeClasses)
    return { column: final, isClasses: true };
  if (plain.length === 1) {
    const isAnswer = !closing.isNumeric || inputs.length > 0;
    return isAnswer ? { column: last, isClasses: !closing.isNumeric || closing.looksLikeClasses } : null;
  }

  const isUnnamed = columns.every(({ name }, j) => name === positionalName(j));
  const isOnlyWords = !opening.isNumeric && plain.every((j) => j === first || columns[j].type === "numeric");
  const firstFits =
    opening.looksLikeClasses && opening.different > 1 && (isOnlyWords || (isUnnamed && opening.isNumeric));
  // Pixels and counts at the end of a row can look like classes too.
  const lastIsWeak =
    closing.isNumeric && (closing.different === 1 || (isUnnamed && isOnlyWords && closing.different > 10));
  // Many tables open with their yes-or-no answer. Others open with a person's sex.
  const name = wordsOfName(columns[first].name).join(" ");
  const opensWithTwo = opening.looksLikeClasses && opening.different === 2 && !TRAIT.test(name);
  if (
    opening.looksLikeClasses &&
    opening.different > 1 &&
    OUTCOME.test(name) &&
    !TRAIT.test(name) &&
    closing.isNumeric
  ) {
    if (!closing.looksLikeClasses || (opensWithTwo && closing.different > 2)) return { column: first, isClasses: true };
  }
  if (closing.looksLikeClasses && !(lastIsWeak && firstFits)) return { column: last, isClasses: true };
  if (firstFits && (opening.different < rows || isOnlyWords)) return { column: first, isClasses: true };
  if (opensWithTwo && !opening.isNumeric && rows >= 4) return { column: first, isClasses: true };
  return !hasNoHeader && endsSeries(plain.map((j) => columns[j].name)) ? null : { column: last, isClasses: false };
}

/** Whether the last name is one of a kind with the one before: pc1 pc2, or x y z. */
function endsSeries(names: readonly string[]): boolean {
  const [before, last] = names.slice(-2).map((name) => name.replace(/\d+$/, "#"));
  return (before === last && last.endsWith("#")) || /^x,y(?:,z)?$/i.test(names.join());
}
