import { DataError } from "../../base/errors.ts";
import { indicesWhere } from "../../base/indices.ts";
import type { Notice } from "../../base/notice.ts";
import { countOf, listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { ClassOrderWatch } from "../../data/class-order.ts";
import { type Dataset, UNLABELLED } from "../../data/dataset.ts";
import { pickRows } from "../../data/matrix.ts";
import type { Batch } from "../../formats/read-batches.ts";
import { type FittedModel, fittedModel } from "../../model/fitted-model.ts";
import { predictorFor } from "../../model/predict.ts";
import { unmetNeed } from "../../pipeline/admit.ts";
import { completeFit } from "../../pipeline/fit.ts";
import { ofStep } from "../../pipeline/notices.ts";
import { reductionOf, reportSizes } from "../../pipeline/report.ts";
import { placeOf } from "../../pipeline/resolve.ts";
import { unansweredNotice } from "../../pipeline/run-step.ts";
import { blendsOf, withWholeCategories } from "../../pipeline/settle-prototypes.ts";
import { runsInParts } from "../partitions/fit-in-parts.ts";
import { type ReduceResult, resultOf } from "../reduce.ts";
import { type Intake, modelIntake, plainIntake } from "./intake.ts";
import { Learner } from "./learner.ts";
import type { StreamPlan } from "./plan.ts";
import { RememberedRows } from "./remembered-rows.ts";

const SORTED_NOTICE =
  "The rows seem to be sorted by class, which makes one-pass methods much less accurate. Shuffle the file first.";

/** All that is held between the batches of a one-pass run. */
export class OnePassRun {
  rowsRead = 0;
  private unlabelled = 0;
  private readonly name: string;
  private readonly origin: Batch["origin"];
  private readonly intake: Intake;
  private readonly learner: Learner;
  private readonly order = new ClassOrderWatch();
  private readonly remembered = new RememberedRows();
  private readonly classesMet = new Set<string>();
  /** For a method that selects, the place of each newly kept row among the remembered. */
  private readonly kept: number[] = [];
  private readonly started = performance.now();

  constructor(
    first: Batch,
    private readonly plan: StreamPlan,
    private readonly resumed: FittedModel | undefined,
    private readonly notify: (notice: string) => void,
  ) {
    if (!first.roles.includes("label")) throw new DataError(`${placeOf(plan.step)}: ${unmetNeed("labels", first)}`);
    if (first.targets) {
      throw new DataError(`One pass cannot carry numeric targets. Ignore ${listNames(first.targets.names)}.`);
    }
    this.name = first.name;
    this.origin = first.origin;
    this.intake = resumed ? modelIntake(first, resumed) : plainIntake(first);
    this.learner = new Learner(
      plan,
      this.intake.features.length,
      resumed && { ...resumed.model.prototypes, ...resumed.model.blends },
    );
    if (resumed) this.announce(resumed);
  }

  get prototypeCount(): number {
    return this.learner.size;
  }

  *add(batch: Batch): Work<void> {
    const coded = yield* this.intake.code(batch);
    const rows = indicesWhere(batch.rows, (row) => batch.labels[row] !== UNLABELLED);
    const codes = batch.classes.map((name) => this.learner.codeOf(name));
    const labels = rows.map((row) => codes[batch.labels[row]]);
    this.rowsRead += batch.rows;
    this.unlabelled += batch.rows - rows.length;
    this.rememberNewClasses(batch);
    this.order.add(labels);
    if (this.order.looksSorted) this.notify(SORTED_NOTICE);
    if (rows.length === 0) return;
    const { cols, values } = rows.length === batch.rows ? coded : pickRows(coded, rows);
    const kept = yield* this.learner.take({ rows: rows.length, cols, values, labels });
    for (const place of kept) this.kept.push(this.remembered.add(batch, rows[place]));
  }

  *finish(seed: number): Work<ReduceResult> {
    const { plan, intake, resumed } = this;
    if (this.unlabelled === this.rowsRead) throw new DataError(`No row of ${this.name} has a label.`);
    const learnt = yield* this.output();
    const { transforms, notices } = intake.conclude();
    const noticed = notices.map((text): Notice => ({ kind: "values-recoded", level: "warning", text }));
    if (this.unlabelled > 0) noticed.push(unansweredNotice(this.unlabelled, "a label"));
    const output = this.learner.selects
      ? learnt
      : { ...learnt, ...withWholeCategories(learnt, learnt.features, noticed) };
    const rowsIn = this.rowsRead + (resumed?.model.prototypes.rows ?? 0);
    const report = {
      ...reportSizes(plan.step, { ...output, rows: rowsIn }, output),
      distances: this.learner.distances,
      seconds: (performance.now() - this.started) / 1000,
      ...ofStep(plan.step, noticed),
    };
    const stage = { report, output, transforms, map: null, filled: true, ...blendsOf(learnt, output) };
    const { fit } = yield* completeFit(output, [plan.step, ...plan.classifiers], [stage], seed);

    const source = { ...this.remembered.asSource(this.name, intake.heads), origin: this.origin };
    const result = resultOf(source, fit);
    const fitted = {
      ...fittedModel(source, { ...fit, steps: [...plan.earlier, ...fit.steps] }),
      columns: intake.columns,
      ...(resumed?.reading && { reading: { ...resumed.reading, missing: this.origin?.reading.missing } }),
    };
    const sourceRows = output.sourceRows.map((place) => this.remembered.numbers[place] ?? -1);
    return {
      ...result,
      rowsIn,
      reduction: reductionOf(rowsIn, output.rows),
      keptRows: result.keptRows && [...sourceRows],
      dataset: { ...result.dataset, sourceRows },
      predict: predictorFor(() => fitted),
    };
  }

  /** The prototypes. Their source rows are places among the remembered rows. */
  private *output(): Work<Dataset> {
    const { prototypes, classes } = yield* this.learner.finish();
    const { rows, cols, values, labels } = prototypes;
    const { features, image } = this.intake;
    const sourceRows = new Int32Array(rows).fill(-1);
    sourceRows.set(this.kept, rows - this.kept.length);
    const weights = this.learner.selects ? null : { kind: "size" as const, values: prototypes.weights };
    return { rows, cols, values, labels, classes, features, image, weights, sourceRows, targets: null };
  }

  private rememberNewClasses(batch: Batch): void {
    batch.classes.forEach((name, label) => {
      const row = this.classesMet.has(name) ? -1 : batch.labels.indexOf(label);
      if (row < 0) return;
      this.classesMet.add(name);
      this.remembered.add(batch, row);
    });
  }

  private announce({ model }: FittedModel): void {
    this.notify(`Continuing from the model's ${countOf(model.prototypes.rows, "prototype")}, which count as rows in.`);
    const skipped = this.plan.earlier.filter(runsInParts).map(({ method }) => method);
    if (skipped.length > 0) this.notify(`The model's ${listNames(skipped)} cannot run on the new rows in one pass.`);
  }
}
