import { DataError } from "../base/errors.ts";
import type { Feature } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { RememberedReading } from "../data/origin.ts";
import type { Model } from "../pipeline/classify.ts";
import type { Fit } from "../pipeline/fit.ts";
import { type Pipeline, type PipelineStep, pipelineOf } from "../pipeline/pipeline.ts";

/** A feature column of the source. */
export interface ModelColumn {
  name: string;
  /** Only for a nominal column: one 0/1 column of the model's input each, in this order. */
  categories?: string[];
}

/** What a model file holds. Plain data. */
export interface FittedModel {
  /** The steps that ran, with every default spelled out. */
  pipeline: Pipeline;
  columns: ModelColumn[];
  /** The name of the source's label column. */
  label: string | null;
  model: Model;
  /** Only for a model of data from a file. */
  reading?: RememberedReading;
}

export function fittedModel(
  source: Pick<LoadedDataset, "name" | "features" | "table" | "roles" | "origin">,
  { steps, model }: Pick<Fit, "steps" | "model">,
): FittedModel {
  if (!model) {
    throw new DataError(`${source.name} has no label or targets, so there is nothing for a model to predict.`);
  }
  return {
    pipeline: pipelineOf(steps.map(({ method, params }) => ({ method, params }) as PipelineStep)),
    columns: columnsOf(source.features),
    label: source.table.columns[source.roles.indexOf("label")]?.name ?? null,
    model,
    ...(source.origin && { reading: source.origin.reading }),
  };
}

export function columnsOf(features: readonly Feature[]): ModelColumn[] {
  const columns: ModelColumn[] = [];
  for (const { name, category } of features) {
    const last = columns.at(-1);
    if (category === undefined) columns.push({ name });
    else if (last?.name === name) last.categories?.push(category);
    else columns.push({ name, categories: [category] });
  }
  return columns;
}

/** How many numbers a row has after one-hot coding. */
export function codedWidth(columns: readonly ModelColumn[]): number {
  return columns.reduce((width, { categories }) => width + (categories?.length ?? 1), 0);
}
