import type { ParamValue } from "../../lib/methods/method.ts";
import type { PipelineStep } from "../../lib/pipeline/pipeline.ts";
import { formatStep, formatValue, parseValue } from "../../lib/pipeline/text.ts";

/** The text form, with shares written as people think of them: `keep=2%`. It reads back to the same steps. */
export function pipelineText(steps: readonly PipelineStep[]): string {
  return steps
    .map(({ params = {}, ...step }) => {
      const settings = Object.entries(params).map(([name, value]) => `${name}=${paramText(name, value)}`);
      return [formatStep(step), ...settings].join(" ");
    })
    .join(" | ");
}

export function paramText(name: string, value: ParamValue): string {
  if (name !== "keep" || typeof value !== "number" || !(value > 0 && value < 1)) return formatValue(value);
  const percent = Number((100 * value).toPrecision(12));
  return percent < 100 && parseValue(`${percent}%`) === value ? `${percent}%` : formatValue(value);
}
