// The workbench's settings as the query of an address, and back.
import type { GeneratorOptions } from "../../lib/data/generators.ts";
import { readMeasures } from "../../lib/evaluation/measures.ts";
import type { ValidatedRun } from "../../workers/api/runs.ts";
import type { SampleSource, Validation } from "../../workers/source.ts";
import { pipelineText } from "../pipeline/step-text.ts";

export interface Link extends Pick<Validation, "group" | "time" | "measure"> {
  sample: SampleSource | null;
  /** The id of a set in this browser's store. */
  set: string | null;
  pipeline: string | null;
  seed: number;
  folds: number | null;
  repeats: number;
}

const TUNINGS = ["rows", "noise", "overlap"] as const satisfies (keyof GeneratorOptions)[];

export function queryOf({
  source,
  steps,
  seed,
  validation: { folds, repeats, group, time, measure },
}: ValidatedRun): URLSearchParams {
  const fields = {
    ...(source.kind === "sample"
      ? { sample: source.id, ...source.tuning, ...answerFields(source) }
      : { set: source.id }),
    pipeline: pipelineText(steps),
    ...(seed !== 0 && { seed }),
    ...(folds !== null && { folds }),
    ...(repeats !== 1 && { repeats }),
    ...(group && { group }),
    ...(time && { time }),
    ...(measure && { measure }),
  };
  return new URLSearchParams(Object.entries(fields).map(([name, value]) => [name, String(value)]));
}

export function answerFields({ options }: SampleSource): { label?: string; target?: string } {
  if (!options) return {};
  return options.targets?.length ? { target: String(options.targets[0]) } : { label: String(options.label ?? "") };
}

/** An empty label stands for nothing to predict. */
function answerIn(query: URLSearchParams): Pick<SampleSource, "options"> {
  const [label, target] = [query.get("label"), query.get("target")];
  if (target) return { options: { label: null, targets: [target] } };
  return label === null ? {} : { options: { label: label || null, targets: [] } };
}

/** Throws where a number is not one. Whether it is in range is for the library to say. */
export function readLink(search: string): Link {
  const query = new URLSearchParams(search);
  const numberOf = (name: string, whole = true): number | null => {
    const text = query.get(name);
    if (text === null) return null;
    if (text.trim() !== "" && (whole ? Number.isSafeInteger : Number.isFinite)(Number(text))) return Number(text);
    throw new Error(`${name} must be a ${whole ? "whole " : ""}number, not ${JSON.stringify(text)}.`);
  };
  const id = query.get("sample");
  const tuned = TUNINGS.filter((name) => query.has(name)).map((name) => [name, numberOf(name, name === "rows")]);
  return {
    sample:
      id === null
        ? null
        : { kind: "sample", id, ...(tuned.length > 0 && { tuning: Object.fromEntries(tuned) }), ...answerIn(query) },
    set: query.get("set"),
    pipeline: query.get("pipeline"),
    seed: numberOf("seed") ?? 0,
    folds: numberOf("folds"),
    repeats: numberOf("repeats") ?? 1,
    group: query.get("group") ?? undefined,
    time: query.get("time") ?? undefined,
    measure: readMeasures(query.getAll("measure")).at(0),
  };
}
