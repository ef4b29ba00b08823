import type { ParamValue } from "../methods/method.ts";

export const PIPELINE_VERSION = 1;

export interface PipelineStep {
  method: string;
  /** Only what the user set. */
  params?: Record<string, ParamValue>;
  /** False for a step that is switched off. */
  enabled?: boolean;
}

/** The file form of a pipeline. */
export interface Pipeline {
  version: typeof PIPELINE_VERSION;
  steps: PipelineStep[];
}

export function pipelineOf(steps: PipelineStep[]): Pipeline {
  return { version: PIPELINE_VERSION, steps };
}
