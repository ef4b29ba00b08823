// The library's public surface. Whatever is exported here has to keep working in every later release.
export { DataError, UsageError } from "./base/errors.ts";
export { fromArrays } from "./data/from-arrays.ts";
export type { LoadedDataset as Dataset } from "./data/loaded-dataset.ts";
export type { CompareResult, Comparison } from "./evaluation/comparison.ts";
export { readDataset } from "./formats/read-dataset.ts";
export type { ReadOptions } from "./formats/read-options.ts";
export { type WriteOptions, writeDataset } from "./formats/write/write-dataset.ts";
export type { AutoCandidate, AutoScale } from "./jobs/auto/summary.ts";
export { type AutoOptions, type AutoResult, auto } from "./jobs/auto.ts";
export { type CompareOptions, compare } from "./jobs/compare.ts";
export { type ReduceResult, reduce } from "./jobs/reduce.ts";
export { type MethodInfo, methods } from "./methods/catalog.ts";
export { type LoadedModel, loadModel, saveModel, saveOnnx } from "./model/predict.ts";
export type { Pipeline } from "./pipeline/pipeline.ts";
export type { StepReport } from "./pipeline/report.ts";
