// Which column is the label, or which are the numeric targets.
import { type Note, setOption } from "../base/notice.ts";
import { countOf, listNames } from "../base/wording.ts";
import { asNumbers } from "./answers.ts";
import { LABEL_NAMES, LIKELY_LABEL_NAMES, nameKey } from "./column-names.ts";
import { type Profile, profileOf } from "./column-profile.ts";
import { byPosition } from "./guess-by-position.ts";
import type { RoleHints, RoleOptions } from "./role-options.ts";
import { type ColumnRole, countMissing, type Table } from "./table.ts";

interface Answers {
  label?: number;
  targets: number[];
}

/** Chooses among the columns that have no role yet. */
export function guessAnswers(
  table: Table,
  roles: readonly (ColumnRole | undefined)[],
  options: RoleOptions,
  hints: RoleHints,
  note: Note,
): Answers {
  return new AnswerGuess(table, roles, options, hints, note).answers();
}

/** As often a ticket's or a pupil's class as the label. */
const CLASS_NAME = /^(?:class|klasse|classe|clase)$/;

class AnswerGuess {
  private readonly open: number[];
  /** Those of `open` that could be a feature or an answer. */
  private readonly usable: number[];

  constructor(
    private readonly table: Table,
    private readonly roles: readonly (ColumnRole | undefined)[],
    private readonly options: RoleOptions,
    private readonly hints: RoleHints,
    private readonly note: Note,
  ) {
    const { columns, rows } = table;
    const inputs = new Set(hints.inputs);
    this.open = columns.flatMap((_, j) => (roles[j] === undefined && !inputs.has(j) ? [j] : []));
    this.usable = this.open.filter((j) => columns[j].type !== "date" && countMissing(columns[j]) < rows);
  }

  answers(): Answers {
    const { options, hints, roles } = this;
    const wantsLabel = options.label === undefined;
    const wantsTargets = options.targets === undefined;
    const declared = hints.answers?.filter((j) => roles[j] === undefined) ?? [];
    const prefixed = wantsTargets ? this.prefixedTargets(declared) : [];
    const marks = wantsTargets && wantsLabel && prefixed.length === 0 ? this.trailingMarks() : [];
    if (marks.length > 1) {
      const count = countOf(marks.length, "column");
      return this.asTargets(marks, `The last ${count} look like the 0/1 labels of a multi-label set, and are targets.`);
    }
    if (declared.length > 1 && declared.every(this.isNumbers)) return { targets: wantsTargets ? declared : [] };
    if (!wantsLabel) return { targets: prefixed };

    const alone = declared.length === 1 && !prefixed.includes(declared[0]) ? declared[0] : undefined;
    const named = alone ?? this.namedLabel();
    if (named !== undefined) {
      const answer = this.asAnswer(named, this.profile(named).couldBeClasses);
      return { label: answer.label, targets: [...prefixed, ...answer.targets] };
    }
    // KEEL says outright which columns are inputs.
    const isAllInputs = hints.features !== undefined && declared.length === 0;
    return prefixed.length > 0 || options.targets?.length || isAllInputs ? { targets: prefixed } : this.unnamedAnswer();
  }

  private readonly nameOf = (j: number): string => this.table.columns[j].name;

  private readonly profile = (j: number): Profile =>
    profileOf(this.table.columns[j], this.table.rows, this.hints.faulty?.has(j) ?? false);

  private readonly isNumbers = (j: number): boolean =>
    Boolean(this.hints.faulty?.has(j) || asNumbers(this.table.columns[j]));

  private byName(names: readonly string[]): number[] {
    const named = this.open.filter((j) => names.includes(nameKey(this.nameOf(j))));
    return names.flatMap((name) => named.filter((j) => nameKey(this.nameOf(j)) === name));
  }

  private likelyLabels(): number[] {
    const hasX = this.table.columns.some(({ name }) => name.toLowerCase() === "x");
    return this.byName(LIKELY_LABEL_NAMES).filter(
      (j) => !(hasX && /^y$/i.test(this.nameOf(j))) && this.profile(j).looksLikeClasses,
    );
  }

  /** Columns named target_*, unless they look like the target_weight among a patient's measurements. */
  private prefixedTargets(declared: readonly number[]): number[] {
    const found = this.open.filter((j) => /^target_./i.test(this.nameOf(j)) && this.isNumbers(j));
    if (declared.length > 1 || found.every((j) => declared.includes(j))) return found;
    const names = found.map(this.nameOf);
    const others = this.usable.filter((j) => !found.includes(j) && this.table.columns[j].type !== "text");
    const last = others.at(-1) ?? -1;
    const hasLabel = this.roles.includes("label") || this.byName(LABEL_NAMES).length + this.likelyLabels().length > 0;
    const areLast = found[0] > last;
    const areFirst = found.every((j) => j < others[0]) && !this.profile(last).looksLikeClasses;
    if (names.every((name) => /^target_\d+$/i.test(name)) || ((areLast || areFirst) && !hasLabel)) {
      return this.asTargets(found, `Taken as numeric targets, by their names: ${listNames(names)}.`).targets;
    }
    if (areLast && this.options.label === undefined) {
      return this.asTargets(found, `Taken as numeric targets, beside the label: ${listNames(names)}.`).targets;
    }
    this.note({
      kind: "target-name",
      level: "warning",
      columns: names,
      text: `Not taken as targets, in spite of their names: ${listNames(names)}.`,
      remedy: setOption("To predict one", "targets", names),
    });
    return [];
  }

  /** The columns at the end whose names have this form, if others come before them. */
  private trailing(form: RegExp, test: (j: number) => boolean): number[] {
    const start = this.open.findLastIndex((j) => !(form.test(this.nameOf(j)) && test(j))) + 1;
    return start > 0 ? this.open.slice(start) : [];
  }

  /** Mulan's multi-label sets end in columns such as Class1, Class2. */
  private trailingMarks(): number[] {
    return this.trailing(/^(?:class|label|tag)[-_ ]?\d/i, (j) =>
      Boolean(asNumbers(this.table.columns[j])?.values.every((value) => value === 0 || value === 1)),
    );
  }

  /** Y1, Y2 after X1 to X8, but not the corners x1, x2, y1, y2. */
  private trailingOutputs(): number[] {
    const found = this.trailing(/^(?:y|out(?:put)?|target|response)[-_ .]?\d+$/i, this.isNumbers);
    const inputs = this.open.filter((j) => /^x[-_ .]?\d+$/i.test(this.nameOf(j)));
    const ys = this.open.filter((j) => /^y[-_ .]?\d+$/i.test(this.nameOf(j)));
    return found.length > 1 && (ys.length === 0 || ys.length !== inputs.length) ? found : [];
  }

  private namedLabel(): number | undefined {
    const named = this.byName(LABEL_NAMES);
    if (named.length === 0) return undefined;
    const plain = this.usable.filter((j) => this.table.columns[j].type !== "text" && !/^target_/i.test(this.nameOf(j)));
    const [first, last] = [plain[0], plain.at(-1) ?? -1];
    const rivals = [...named.slice(1), ...this.likelyLabels()];
    const mayBeFeature = CLASS_NAME.test(nameKey(this.nameOf(named[0]))) && named[0] < last;
    const chosen = (mayBeFeature ? [last, first].find((j) => rivals.includes(j)) : undefined) ?? named[0];
    const passedOver = named.find((j) => j !== chosen);
    if (passedOver !== undefined) this.noteLabel(chosen, passedOver);
    else if (chosen < last && this.profile(chosen).couldBeClasses) {
      const isOpen = this.profile(last).looksLikeClasses && this.profile(last).different > 1;
      if (chosen !== first || (isOpen && mayBeFeature)) this.noteLabel(chosen, isOpen ? last : undefined);
    }
    return chosen;
  }

  private unnamedAnswer(): Answers {
    const { table, roles, usable } = this;
    const [likely] = this.likelyLabels();
    if (likely !== undefined) {
      if (likely !== usable.at(-1)) this.noteLabel(likely);
      return { label: likely, targets: [] };
    }
    // Whoever gives the obvious label another role does not want the next best guessed in its place.
    const isWaived = (role: ColumnRole | undefined, j: number): boolean =>
      role !== undefined &&
      (LABEL_NAMES.includes(nameKey(this.nameOf(j))) || (role === "feature" && j === roles.length - 1));
    if (roles.some(isWaived)) return { targets: [] };
    const outputs = this.options.targets === undefined ? this.trailingOutputs() : [];
    if (outputs.length > 0) {
      return this.asTargets(
        outputs,
        `Taken as numeric targets, by their names: ${listNames(outputs.map(this.nameOf))}.`,
      );
    }
    const guess = byPosition(table, usable, this.profile, this.hints);
    if (guess?.isClasses) this.noteLabel(guess.column);
    if (guess) return this.asAnswer(guess.column, guess.isClasses);
    if (table.columns.length > 1) {
      const text = "No column looks like a label, so the rows have none.";
      this.note({ kind: "no-label", level: "warning", text, remedy: setOption("To name one", "label") });
    }
    return { targets: [] };
  }

  private noteLabel(chosen: number, rival?: number): void {
    const name = this.nameOf(chosen);
    const other = rival === undefined ? undefined : this.nameOf(rival);
    this.note({
      kind: "label-guessed",
      level: other ? "warning" : "info",
      columns: other ? [name, other] : [name],
      text: `"${name}" is taken as the label${other ? `, though "${other}" could be it` : ""}.`,
      remedy: setOption("To choose another", "label", other),
    });
  }

  private asTargets(targets: number[], text: string): Answers {
    const columns = targets.map(this.nameOf);
    const remedy = setOption("If one is an ordinary column", "features");
    this.note({ kind: "target-guessed", level: "info", text, columns, remedy });
    return { targets };
  }

  private asAnswer(j: number, isClasses: boolean): Answers {
    if (isClasses) return { label: j, targets: [] };
    if (this.options.targets !== undefined) return { targets: [] };
    const name = this.nameOf(j);
    this.note({
      kind: "target-guessed",
      level: LABEL_NAMES.includes(nameKey(name)) ? "info" : "warning",
      columns: [name],
      text: `"${name}" holds quantities rather than classes, so it is a numeric target.`,
      remedy: setOption("To predict classes, in it or in another column", "label"),
    });
    return { targets: [j] };
  }
}
