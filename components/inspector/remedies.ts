// What a notice's remedy does in the workbench, as a button.
import type { Notice, OptionValue, Remedy } from "../../lib/base/notice.ts";
import type { ColumnType } from "../../lib/data/table.ts";
import type { ReadOptions } from "../../lib/formats/read-options.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { isReadOption } from "../../workers/page-words.ts";
import { type OpenData, openSource, useData } from "../data/data-store.ts";
import { showDataDialog } from "../data/importing.ts";
import { withType } from "../data/preview/column-options.ts";
import { withListed } from "../data/read-changes.ts";
import { newEntry, removeStep, replaceStep, select, setEntries, usePipeline } from "../pipeline/pipeline-store.ts";
import type { Offer } from "../results/notice-list.tsx";
import { ANSWER_FIELD, canChooseAnswer, chooseAnswer } from "../workbench/choose-answer.ts";
import { UNSCALED } from "./advice.ts";

/** `place` is that of the step which the notice concerns. */
export function remedyFor(notice: Notice, place = notice.step?.index): Offer | null {
  const { remedy, kind } = notice;
  const { open } = useData.getState();
  if (!remedy || !open) return null;
  if (remedy.action === "set-option") return optionOffer(remedy.option, remedy.value, open);
  if (remedy.action !== "add-step") return place === undefined ? null : stepOffer(remedy, place);
  return {
    label: kind === UNSCALED ? "Add scaling" : `Add ${remedy.step}`,
    needsAim: kind !== UNSCALED,
    take() {
      const added = parsePipeline(remedy.step).steps.map(newEntry);
      setEntries(usePipeline.getState().entries.toSpliced(place ?? 0, 0, ...added));
    },
  };
}

function stepOffer(remedy: Remedy, place: number): Offer | null {
  const entry = usePipeline.getState().entries.at(place);
  if (!entry) return null;
  const { key, step } = entry;
  const offer = (label: string, take: () => void): Offer => ({ label, needsAim: true, take });
  if (remedy.action !== "set-param") return offer(`Remove ${step.method}`, () => removeStep(key));
  const { param, value } = remedy;
  if (value === undefined) {
    return usePipeline.getState().selection === key
      ? null
      : offer(`Choose ${param} in ${step.method}`, () => select(key));
  }
  return offer(`Set ${param}=${value}`, () =>
    replaceStep(key, { ...step, params: { ...step.params, [param]: value } }),
  );
}

function optionOffer(option: string, value: OptionValue | undefined, open: OpenData): Offer | null {
  const { source } = open;
  const names = value === undefined ? [] : [value].flat().map(String);
  const them = names.length === 1 ? "it" : "them";
  if ((option === "label" || option === "targets") && names.length <= 1 && canChooseAnswer(source)) {
    if (names.length === 0)
      return { label: "Choose what to predict", take: () => document.getElementById(ANSWER_FIELD)?.focus() };
    const label = `Predict "${names[0]}" as ${option === "label" ? "classes" : "a number"}`;
    return { label, take: () => chooseAnswer(open, names[0], option === "label") };
  }
  if (source.kind !== "files" || !isReadOption(option)) return null;
  const reading = (label: string, options: ReadOptions): Offer => ({
    label,
    take: () => openSource({ ...source, options }),
  });
  const typed = (type: ColumnType): ReadOptions =>
    names.reduce((options, name) => withType(options, name, type), source.options);
  if (names.length > 0) {
    if (option === "features") return reading(`Use ${them} to predict`, withListed(source.options, option, names));
    if (option === "ignore") return reading(`Leave ${them} out`, withListed(source.options, option, names));
    if (option === "types.nominal") return reading(`Read ${them} as categories`, typed("nominal"));
    if (option === "types.numeric") return reading(`Read ${them} as numbers`, typed("numeric"));
  }
  return { label: "Change how it is read", needsAim: true, take: () => showDataDialog({ kind: "preview", source }) };
}
