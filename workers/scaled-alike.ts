import type { PipelineStep } from "../lib/pipeline/pipeline.ts";
import { changesOf } from "../lib/pipeline/resolve.ts";
import { formatPipeline } from "../lib/pipeline/text.ts";

const SCALING = "minmax";

/** The steps that scale the source's columns. Scaling of columns that a step has made is part of that method's use. */
export function scalingOf(steps: readonly PipelineStep[]): PipelineStep[] {
  const remade = steps.findIndex((step) => ["made", "mixed"].includes(changesOf(step).columns ?? ""));
  return steps.slice(0, remade < 0 ? undefined : remade).filter((step) => changesOf(step).columns === "scaled");
}

/** A pipeline's text, with the scaling that all share in place of its own. */
export function scaledAlike({ text, written }: { text: string; written: readonly PipelineStep[] }): string {
  const own = scalingOf(written);
  const isAsTyped = own.length === 0 && !text.startsWith("{");
  const rest = isAsTyped ? text : formatPipeline({ steps: written.filter((step) => !own.includes(step)) });
  return rest ? `${SCALING} | ${rest}` : SCALING;
}
