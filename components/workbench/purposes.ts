// What a small set is for. A purpose is no setting of its own: it fills in the pipeline, and is read back from it.
import type { PipelineStep } from "../../lib/pipeline/pipeline.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { presetsFor } from "../pipeline/presets.ts";
import { paramText } from "../pipeline/step-text.ts";
import { SHARES } from "../sizes/shares.ts";

export const PURPOSES = ["training", "model"] as const;
export type Purpose = (typeof PURPOSES)[number];

type Data = Pick<DatasetSummary, "rows" | "classes" | "targets" | "image">;

interface Recipe {
  method: string;
  /** The models that may follow. The first is filled in. */
  judges: string[];
  /** The share to keep with classes, and with a number to predict. */
  shares: [number, number];
  /** The share gives way so as to keep about this many rows: at least, at least for each class, and at most. */
  rows: { least: number; perClass: number; most: number };
}

const RECIPES: Record<Purpose, Recipe> = {
  training: {
    method: "guided",
    judges: ["forest", "boosting", "linear"],
    shares: [0.05, 0.1],
    rows: { least: 30, perClass: 8, most: 10_000 },
  },
  model: { method: "distil", judges: [], shares: [0.02, 0.05], rows: { least: 6, perClass: 2, most: 250 } },
};

export function hasAnswers({ classes, targets }: Data): boolean {
  return classes.length + targets.length > 0;
}

export function pipelineFor(purpose: Purpose, { rows, classes }: Data): string {
  const { method, judges, shares, rows: wanted } = RECIPES[purpose];
  const usual = shares[classes.length > 0 ? 0 : 1];
  const affordable = SHARES.findLast((share) => share <= usual && share * rows <= wanted.most) ?? SHARES[0];
  const least = Math.max(wanted.least, wanted.perClass * classes.length);
  const keep = SHARES.find((share) => share >= affordable && share * rows >= least) ?? SHARES[SHARES.length - 1];
  return [`${method} keep=${paramText("keep", keep)}`, ...judges.slice(0, 1)].join(" | ");
}

/** Null for a pipeline of the user's own. Tuning a purpose's steps, or changing its judge, keeps the purpose. */
export function purposeOf(steps: readonly PipelineStep[]): Purpose | null {
  const [first, ...rest] = steps.filter(({ enabled }) => enabled !== false).map(({ method }) => method);
  const fits = ({ method, judges }: Recipe): boolean => first === method && rest.every((id) => judges.includes(id));
  return PURPOSES.find((purpose) => fits(RECIPES[purpose])) ?? null;
}

/** Most tables are made smaller in order to train on them. Prototypes of images can be looked at. */
export function starterFor(data: DatasetSummary): string {
  return hasAnswers(data) ? pipelineFor(data.image ? "model" : "training", data) : presetsFor(data)[0].pipeline;
}

/** A pipeline that was filled in for other data, and not changed since, gives way to the one for this data. */
export function refitted(pipeline: string, before: DatasetSummary, now: DatasetSummary): string {
  if (pipeline === starterFor(before)) return starterFor(now);
  const purpose = purposeOf(parsePipeline(pipeline).steps);
  if (!purpose || pipeline !== pipelineFor(purpose, before)) return pipeline;
  return hasAnswers(now) ? pipelineFor(purpose, now) : starterFor(now);
}

/** What the pipeline was last run on. It outlasts a visit to the gallery or another page. */
let lastData: DatasetSummary | null = null;

/** `current` is null while there is no pipeline yet. */
export function pipelineToRun(current: string | null, data: DatasetSummary): string {
  const before = lastData ?? data;
  lastData = data;
  return current === null ? starterFor(data) : refitted(current, before, data);
}

/** For a pipeline that a link names, which must not be taken for one that was filled in for the data before. */
export function keepPipelineAsGiven(): void {
  lastData = null;
}
