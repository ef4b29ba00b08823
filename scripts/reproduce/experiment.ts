// Reruns one printed row, and states the result on the bases that its table uses.
import { mean } from "../../lib/base/summaries.ts";
import { subset } from "../../lib/data/dataset.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import type { FoldResult } from "../../lib/evaluation/comparison.ts";
import type { Split } from "../../lib/evaluation/folds.ts";
import { crossValidate } from "../../lib/jobs/cross-validate.ts";
import { planSplits } from "../../lib/jobs/plan-splits.ts";
import { reductionOf } from "../../lib/pipeline/report.ts";
import { type ResolvedStep, resolvePipeline } from "../../lib/pipeline/resolve.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import { fitTask } from "../../lib/tasks/task.ts";
import type { Figures, PublishedRow } from "./published.ts";
import { dependsOnOrder, wasShuffled } from "./tolerances.ts";

const PREPARATIONS = new Map([
  ["noise10", "label-noise rate=0.1"],
  ["paa12", "paa keep=12"],
  ["dedupe+minmax", "minmax"],
]);

/**
 * Appendix A.2 edited a shuffled copy of satimage, so a few rows whose fate hangs on a tie in distance went the other
 * way. These are those rows, fold by fold, counted from 0 in the file.
 */
const APPENDIX_TIES = [[5315], [2365, 5635], [2365, 3643, 5588], [4853, 2029], [109]];

export function pipelineOf(row: PublishedRow): string {
  const order = dependsOnOrder(row) && !wasShuffled(row) ? ["shuffle=false"] : [];
  const step = [row.method, ...row.params, ...order].join(" ");
  return [PREPARATIONS.get(row.preprocessing), row.editing, step].filter(Boolean).join(" | ");
}

/** The runs on one data set. A pipeline that several tables print is run once. */
export class Experiments {
  private readonly splits: Split[];
  private readonly runs = new Map<string, Promise<FoldResult[]>>();

  constructor(
    private readonly data: LoadedDataset,
    private readonly executor: Executor,
  ) {
    this.splits = planSplits(data).splits;
  }

  async measure(row: PublishedRow): Promise<Figures> {
    const all = await (row.table === "A.2" && row.editing
      ? this.runAppendix(row.editing, row.method)
      : this.run(pipelineOf(row)));
    const folds = row.fold === null ? all : [all[row.fold]];
    const meanOf = (figure: (fold: FoldResult) => number): number => mean(folds.map(figure));
    const last = ({ steps }: FoldResult): FoldResult["steps"][number] => steps[steps.length - 1];
    const ofEditedSet = row.table === "4.2" || row.table === "A.2";
    return {
      accuracy: meanOf(({ accuracy }) => accuracy ?? Number.NaN),
      reduction: meanOf((fold) => reductionOf(ofEditedSet ? last(fold).rowsIn : fold.rowsIn, fold.rowsOut)),
      distances: meanOf((fold) => (row.table === "3.16" ? fold.buildDistances : last(fold).distances)),
    };
  }

  private run(
    pipeline: string,
    splits = async (): Promise<Split[]> => this.splits,
    key = pipeline,
  ): Promise<FoldResult[]> {
    const { data, executor } = this;
    const start = async (): Promise<FoldResult[]> =>
      (await crossValidate(data, await splits(), stepsOf(pipeline), { executor })).folds;
    const folds = this.runs.get(key) ?? start();
    this.runs.set(key, folds);
    return folds;
  }

  /** Runs `method` on the very edited sets that the appendix had. */
  private runAppendix(editing: string, method: string): Promise<FoldResult[]> {
    const edit = async ({ train, test }: Split, fold: number): Promise<Split> => {
      const { output } = await this.executor.run(fitTask(subset(this.data, train), stepsOf(editing), 0));
      const kept = new Set(output.sourceRows);
      return { train: train.filter((row) => kept.has(row) !== APPENDIX_TIES[fold].includes(row)), test };
    };
    return this.run(method, () => Promise.all(this.splits.map(edit)), `appendix ${method}`);
  }
}

function stepsOf(pipeline: string): ResolvedStep[] {
  return resolvePipeline(parsePipeline(pipeline));
}
