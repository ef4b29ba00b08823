import { z } from "zod";
import { decodeText } from "../base/decode-text.ts";
import { DataError, messageOf } from "../base/errors.ts";
import { formatCount } from "../base/wording.ts";
import { finish } from "../base/work.ts";
import type { Dataset } from "../data/dataset.ts";
import { type Matrix, matrixOf, rowOf, zeros } from "../data/matrix.ts";
import { readOptionsSchema } from "../formats/read-options.ts";
import { applyTransform } from "../methods/apply-transform.ts";
import { fitsColumns } from "../methods/learned-map.ts";
import { findMethod } from "../methods/registry.ts";
import { type Transform, transformSchema } from "../methods/transform.ts";
import { pipelineSchema } from "../pipeline/file.ts";
import { resolveStep } from "../pipeline/resolve.ts";
import { codedWidth, type FittedModel } from "./fitted-model.ts";

const FILE_TYPE = "pith-model";
/** Version 2 only adds to version 1, so one schema reads both. */
const MODEL_VERSION = 2;
/** At some 20 letters a number, more would not fit in one JavaScript string. */
const MOST_NUMBERS = 20e6;

const names = z.array(z.string());
const numbers = z.array(z.number());
const count = z.int().min(0);

const prototypesSchema = z.object({
  features: z.array(
    z.object({
      name: z.string(),
      column: count.nullable(),
      category: z.string().optional(),
      units: z.object({ scale: z.number(), offset: z.number() }).nullable(),
    }),
  ),
  image: z.object({ height: count, width: count, order: z.enum(["row", "column"]) }).nullable(),
  classes: names,
  labels: z.array(z.int()),
  targets: z.object({ names, rows: z.array(z.array(z.number().nullable())) }).nullable(),
  weights: z
    .discriminatedUnion("kind", [
      z.object({ kind: z.enum(["size", "vote"]), values: numbers }),
      z.object({ kind: z.literal("similarity"), values: numbers, maxDistance: z.number() }),
    ])
    .nullable(),
  rows: z.array(numbers).min(1),
});

const { shape } = readOptionsSchema;
const readingSchema = z.object({
  format: z.string().optional(),
  entry: shape.entry,
  sheet: shape.sheet,
  encoding: shape.encoding,
  delimiter: shape.delimiter,
  quote: shape.quote,
  decimal: shape.decimal,
  thousands: shape.thousands,
  header: shape.header,
  skipLines: shape.skipLines,
  missing: shape.missing,
  others: z.array(z.object({ name: z.string(), position: count, isAnswer: z.boolean() })).optional(),
});

const fileSchema = z.object({
  type: z.literal(FILE_TYPE),
  version: z.literal([1, MODEL_VERSION]),
  pipeline: pipelineSchema,
  seed: z.int(),
  columns: z.array(z.object({ name: z.string(), categories: names.optional() })).min(1),
  label: z.string().nullable(),
  reading: readingSchema.optional(),
  transforms: z.array(transformSchema),
  classifier: pipelineSchema.shape.steps.element,
  prototypes: prototypesSchema,
  blends: z.array(numbers).optional(),
});

type StoredPrototypes = z.infer<typeof prototypesSchema>;

/** A model file as text, as bytes, or already parsed. */
export type ModelInput = string | Uint8Array | ArrayBuffer | object;

/** JSON with one field a line. The same model always gives the same text. */
export function writeModel({ pipeline, columns, label, reading, model }: FittedModel): string {
  const { seed, transforms, classifier, prototypes, blends } = model;
  if (prototypes.values.length > MOST_NUMBERS) {
    throw new DataError(
      `The model would hold ${formatCount(prototypes.values.length)} numbers, and a model file takes ` +
        `${formatCount(MOST_NUMBERS)}. Reduce the rows or columns further.`,
    );
  }
  const head = { type: FILE_TYPE, version: MODEL_VERSION, pipeline, seed, columns, label };
  const fields = Object.entries({
    ...head,
    ...(reading && { reading: readingSchema.parse(reading) }),
    transforms,
    classifier,
    prototypes: storePrototypes(prototypes),
    ...(blends && { blends: listRows(blends) }),
  });
  return `{\n${fields.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`).join(",\n")}\n}\n`;
}

export function readModel(input: ModelInput, name = "The model file"): FittedModel {
  const parsed = fileSchema.safeParse(parseHead(input, name));
  try {
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw new Error(`at ${path.join(".")}: ${message}.`);
    }
    const { pipeline, columns, label, reading, seed, transforms, classifier } = parsed.data;
    const prototypes = restorePrototypes(parsed.data.prototypes);
    checkTransforms(transforms, codedWidth(columns), prototypes.cols);
    const blends = parsed.data.blends && matrixOf(parsed.data.blends);
    demand(
      !blends || (blends.rows === prototypes.rows && blends.cols === prototypes.cols),
      "its blends do not match its prototypes",
    );
    const { method, params } = resolveStep(classifier, Math.max(0, pipeline.steps.length - 1));
    demand(findMethod(method).train !== undefined, `${method} is not a classifier`);
    return {
      pipeline,
      columns,
      label,
      ...(reading && { reading }),
      model: { seed, transforms, prototypes, ...(blends && { blends }), classifier: { method, params } },
    };
  } catch (error) {
    throw new DataError(`${name} is damaged or from a newer Pith: ${messageOf(error)}`);
  }
}

function parseHead(input: ModelInput, name: string): unknown {
  const isBytes = ArrayBuffer.isView(input) || input instanceof ArrayBuffer;
  // The field that opens every ONNX file.
  if (isBytes && new Uint8Array((input as Uint8Array).slice(0, 1))[0] === 8) {
    throw new DataError(`${name} is an ONNX file, which is for other programs. Pith reads the model saved as JSON.`);
  }
  const source = isBytes ? decodeText(input as Uint8Array) : input;
  let value: { type?: unknown; version?: unknown } | null;
  try {
    value = typeof source === "string" ? JSON.parse(source.trim()) : source;
  } catch (error) {
    throw new DataError(`${name} is not valid JSON: ${messageOf(error)}`);
  }
  if (value?.type !== FILE_TYPE) {
    throw new DataError(`${name} is not a Pith model. Save one with "pith reduce --model", or from the workbench.`);
  }
  if (typeof value.version === "number" && value.version > MODEL_VERSION) {
    throw new DataError(
      `${name} has format version ${value.version}, from a newer Pith; this one reads up to ${MODEL_VERSION}. ` +
        "Update Pith to open it.",
    );
  }
  return value;
}

function listRows(matrix: Matrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, row) => Array.from(rowOf(matrix, row)));
}

function storePrototypes(data: Dataset): StoredPrototypes {
  const { features, image, classes, labels, targets, weights } = data;
  return {
    features: features.map(({ ownUnits: _, ...feature }) => feature),
    image,
    classes: [...classes],
    labels: Array.from(labels),
    targets: targets && { names: [...targets.names], rows: listRows(targets) },
    weights: weights && { ...weights, values: Array.from(weights.values) },
    rows: listRows(data),
  };
}

function restorePrototypes({ features, image, classes, labels, targets, weights, rows }: StoredPrototypes): Dataset {
  const fits = (table: unknown[][], width: number): boolean =>
    table.length === rows.length && table.every((row) => row.length === width);
  const isLabel = (label: number): boolean =>
    classes.length > 0 ? label >= 0 && label < classes.length : label === -1;
  demand(features.length > 0 && fits(rows, features.length), "its prototypes do not match their columns");
  demand(classes.length > 0 || Boolean(targets?.names.length), "it has neither classes nor targets");
  demand(labels.length === rows.length && labels.every(isLabel), "its labels do not match its prototypes and classes");
  demand(!targets || fits(targets.rows, targets.names.length), "its targets do not match its prototypes");
  demand(!weights || weights.values.length === rows.length, "its weights do not match its prototypes");
  return {
    ...matrixOf(rows),
    features,
    image,
    classes,
    labels: Int32Array.from(labels),
    targets: targets && {
      names: targets.names,
      ...matrixOf(targets.rows.map((row) => row.map((value) => value ?? Number.NaN))),
    },
    weights: weights && { ...weights, values: Float64Array.from(weights.values) },
    sourceRows: new Int32Array(rows.length).fill(-1),
  };
}

/** Sends one row through. A list that is too short, or an index that is too large, shows as NaN or as a wrong width. */
function checkTransforms(transforms: readonly Transform[], widthIn: number, widthOut: number): void {
  let row = zeros(1, widthIn);
  for (const [place, transform] of transforms.entries()) {
    const misfit = `transform ${place + 1} (${transform.kind}) does not match its columns`;
    if (transform.kind === "fill") demand(transform.values.length === row.cols, misfit);
    if (transform.kind === "learned-map") demand(fitsColumns(transform, row.cols), misfit);
    if (transform.kind === "segment-means") demand(transform.count <= row.cols, misfit);
    row = finish(applyTransform(transform, row));
    demand(!row.values.some(Number.isNaN), misfit);
  }
  demand(row.cols === widthOut, "its prototypes do not match its transforms");
}

function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(`${otherwise}.`);
}
