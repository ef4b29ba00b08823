import { DataError } from "../base/errors.ts";
import type { Notice } from "../base/notice.ts";
import { countOf, listNames } from "../base/wording.ts";
import { type Work, within } from "../base/work.ts";
import { classCounts, type Dataset, subset } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";
import { transformDataset } from "../methods/apply-transform.ts";
import type { Context, MadeRows, Method, Reducer } from "../methods/method.ts";
import { findMethod } from "../methods/registry.ts";
import { restoreSpared, sparedRows } from "../methods/sparing.ts";
import type { Transform } from "../methods/transform.ts";
import { fitGapFilling, refuseUnfit, usableRows } from "./admit.ts";
import { applyRows, type RowMap, widenMap } from "./apply-rows.ts";
import { createContext } from "./context.ts";
import { ofStep } from "./notices.ts";
import { reportSizes, type StepReport } from "./report.ts";
import type { ResolvedStep } from "./resolve.ts";
import { blendsOf, noteOutOfRange, withWholeCategories } from "./settle-prototypes.ts";
import { noteSortedRepeats } from "./sorted-repeats.ts";

/** A step after it has run. */
export interface Stage {
  report: StepReport;
  output: Dataset;
  /** What to do to later rows so that they match `output`. */
  transforms: Transform[];
  /** Null if the rows are those of the input. */
  map: RowMap | null;
  /** Whether gaps have been filled, by this step or an earlier one. */
  filled: boolean;
  /** For a one-pass method: its prototypes before their categories were made whole. A resumed run goes on from these. */
  blends?: Matrix;
  /** As in `Outcome`, for the rows that the method was given. */
  grounds?: Matrix;
}

export interface StepOptions {
  seed: number;
  /** Its place among the steps that run. Each place draws random numbers of its own. */
  position: number;
  /** Whether an earlier step has filled the gaps. */
  filled: boolean;
  onFrame?: Context["frame"];
}

/** What a method is given: the input without gaps and, if it needs labels, without unlabelled rows. */
export interface Admitted {
  /** Every row of the input. */
  whole: Dataset;
  data: Dataset;
  /** The rows of `whole` in `data`; null for all. */
  usable: Int32Array | null;
  transforms: Transform[];
  notices: Notice[];
}

export function* admit(step: ResolvedStep, input: Dataset, filled: boolean): Work<Admitted> {
  const method = findMethod(step.method);
  refuseUnfit(method, input, step.params);
  const notices: Notice[] = [];
  const transforms = filled || acceptsGaps(method) ? [] : [fitGapFilling(input, notices)];
  const hasGaps = notices.some(({ kind }) => kind === "gaps-filled");
  const whole = hasGaps ? yield* within(0, 0, transformDataset(transforms[0], input)) : input;
  const usable = usableRows(method.needs, whole);
  if (usable) notices.push(unansweredNotice(whole.rows - usable.length));
  const { warning } = method.estimate(
    { rows: whole.rows, cols: whole.cols, classes: whole.classes.length },
    step.params,
  );
  if (warning) notices.push({ kind: "ill-suited", level: "warning", text: warning });
  yield* noteSortedRepeats(method, whole, notices);
  return { whole, data: usable ? subset(whole, usable) : whole, usable, transforms, notices };
}

export function unansweredNotice(rows: number, answer = "a label or target"): Notice {
  const text = `Left out ${countOf(rows, "row")} without ${answer}.`;
  return { kind: "unanswered-left-out", level: "info", text, figures: { rows } };
}

function acceptsGaps(method: Method): boolean {
  return method.family !== "classifier" && method.acceptsGaps === true;
}

const ON_LEARNED_AXES: Notice = {
  kind: "on-learned-axes",
  level: "warning",
  text: "An earlier step has learned a space. This one changes its axes, not your columns, and so spoils it. Move it earlier.",
};

/** Runs one step that is not a classifier. */
export function* runStep(step: ResolvedStep, input: Dataset, options: StepOptions): Work<Stage> {
  const started = performance.now();
  const method = findMethod(step.method) as Reducer;
  const { whole, data, usable, transforms, notices } = yield* admit(step, input, options.filled);
  const spared = sparedRows(data, step.params);
  const { seed, position, onFrame } = options;
  const context = createContext({ seed, stream: `step ${position}`, notices, spared, onFrame });
  const share = method.certify ? 0.85 : 1;
  const outcome = yield* within(0, share, method.run({ ...data, records: undefined }, step.params, context));
  const { rows: found, transform, labels, grounds, distances = 0, ...findings } = outcome;
  const chosen = found && "made" in found ? settle(found, data, step, notices) : found;

  const rows = chosen && spared ? restoreSpared(data, chosen, spared) : chosen;
  let output = labels ? relabel(whole, labels, usable) : whole;
  let map: RowMap | null = null;
  if (rows) {
    const changed = applyRows(data, rows);
    refuseEmpty(data, changed.data);
    output = changed.data;
    map = usable ? widenMap(changed.map, usable, whole.rows) : changed.map;
  }
  if (transform) {
    output = yield* within(share, share, transformDataset(transform, output));
    transforms.push(transform);
    if (input.records && method.changes.columns !== "filled") notices.push(ON_LEARNED_AXES);
    if (input.weights?.kind === "similarity" && output.values !== whole.values) {
      notices.push({
        kind: "weights-outdated",
        level: "warning",
        text: "The rows' weights were learnt on the columns before this step, and no longer fit. Move it earlier.",
      });
    }
  }
  noteLostClasses(whole, output, "spare" in findMethod(step.method).params.shape, notices);
  const seconds = (performance.now() - started) / 1000;

  const certificate =
    method.certify && (yield* within(share, 1, method.certify(data, { ...outcome, rows }, step.params)));
  const report: StepReport = {
    ...reportSizes(step, input, output),
    distances,
    seconds,
    ...findings,
    ...(certificate && { certificate }),
    ...ofStep(step, notices),
  };
  const blends = method.absorb && !spared && found && "made" in found && blendsOf(found.made, output);
  return {
    report,
    output,
    transforms,
    map,
    filled: options.filled || !method.acceptsGaps,
    ...blends,
    ...(grounds && { grounds }),
  };
}

function settle(rows: MadeRows, data: Dataset, { params }: ResolvedStep, notices: Notice[]): MadeRows {
  const made = withWholeCategories(rows.made, data.features, notices);
  noteOutOfRange(made, data, "inRange" in params, notices);
  return { ...rows, made };
}

function relabel(whole: Dataset, labels: Int32Array, usable: Int32Array | null): Dataset {
  if (!usable) return { ...whole, labels };
  const all = whole.labels.slice();
  for (let place = 0; place < usable.length; place++) all[usable[place]] = labels[place];
  return { ...whole, labels: all };
}

function refuseEmpty(input: Dataset, output: Dataset): void {
  if (output.rows > 0) return;
  throw new DataError(
    `it removed all ${countOf(input.rows, "row")}, so nothing is left to work with. ` +
      "Remove the step, choose a gentler setting, or protect classes with spare.",
  );
}

export function noteLostClasses(input: Dataset, output: Dataset, canSpare: boolean, notices: Notice[]): void {
  const before = classCounts(input);
  const after = classCounts(output);
  const lost = input.classes.filter((_, label) => before[label] > 0 && after[label] === 0);
  if (lost.length === 0) return;
  notices.push({
    kind: "class-lost",
    level: "warning",
    text: `No row of ${lost.length === 1 ? "class" : "classes"} ${listNames(lost)} is left.`,
    figures: { classes: lost.length },
    ...(canSpare && { remedy: { aim: "To keep rare classes", action: "set-param", param: "spareBelow" } }),
  });
}
