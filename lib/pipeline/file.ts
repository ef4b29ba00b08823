import { z } from "zod";
import { messageOf, UsageError } from "../base/errors.ts";
import { PIPELINE_VERSION, type Pipeline } from "./pipeline.ts";
import { parsePipeline, parseSweep } from "./text.ts";

const scalar = z.union([z.number(), z.boolean(), z.string()]);

export const pipelineSchema = z.object({
  version: z.literal(PIPELINE_VERSION),
  steps: z.array(
    z.strictObject({
      method: z.string(),
      params: z.record(z.string(), z.union([scalar, z.array(scalar)])).optional(),
      enabled: z.boolean().optional(),
    }),
  ),
});

/** A pipeline as text, as the contents of a pipeline file, or as the object in such a file. */
export type PipelineInput = string | Pipeline;

export function readPipeline(input: PipelineInput): Pipeline {
  return isTextForm(input) ? parsePipeline(input) : readFileForm(input);
}

/** As `readPipeline`, with a sweep spelled out into its pipelines. */
export function readSweep(input: PipelineInput): Pipeline[] {
  return isTextForm(input) ? parseSweep(input) : [readFileForm(input)];
}

export function writePipeline(pipeline: Pipeline): string {
  return `${JSON.stringify(pipeline, null, 2)}\n`;
}

function isTextForm(input: PipelineInput): input is string {
  return typeof input === "string" && !input.trimStart().startsWith("{");
}

function readFileForm(input: PipelineInput): Pipeline {
  let value: unknown;
  try {
    value = typeof input === "string" ? JSON.parse(input.trim()) : input;
  } catch (error) {
    throw new UsageError(`The pipeline file is not valid JSON: ${messageOf(error)}`);
  }
  const version = (value as Partial<Pipeline> | null)?.version;
  if (typeof version === "number" && version > PIPELINE_VERSION) {
    throw new UsageError(
      `This pipeline has format version ${version}, from a newer Pith; this one reads up to ${PIPELINE_VERSION}. Update Pith to open it.`,
    );
  }
  const parsed = pipelineSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new UsageError(`This is not a pipeline${path.length > 0 ? `, at ${path.join(".")}` : ""}: ${message}.`);
}
