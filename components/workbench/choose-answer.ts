import { messageOf } from "../../lib/base/errors.ts";
import { findSample } from "../../lib/data/samples.ts";
import { ask } from "../../workers/client.ts";
import type { Source } from "../../workers/source.ts";
import { type OpenData, openSource, useData } from "../data/data-store.ts";
import { withAnswers } from "../data/read-changes.ts";
import { changeValidation, usePipeline } from "../pipeline/pipeline-store.ts";

/** The id of the control that calls `chooseAnswer`. */
export const ANSWER_FIELD = "what-to-predict";

/** A painting and a generated sample have the one label that they were made with. */
export function canChooseAnswer(source: Source): boolean {
  return source.kind === "files" || (source.kind === "sample" && "file" in (findSample(source.id) ?? {}));
}

/** Makes a column the one thing to predict: as classes or as a number, by default by its contents. Null for none. */
export async function chooseAnswer(
  { source, summary }: OpenData,
  column: string | null,
  asClasses?: boolean,
): Promise<void> {
  if (source.kind === "painted") return;
  try {
    const isLabel = column === null || (asClasses ?? (await ask("holdsClasses", { source, column })));
    const answers = isLabel ? { label: column, targets: [] } : { label: null, targets: [column] };
    const changed: Source =
      source.kind === "sample"
        ? { ...source, options: answers }
        : { ...source, options: withAnswers(source.options, summary, answers) };
    if (!(await openSource(changed))) return;
    const { test, group, time, measure } = usePipeline.getState().validation;
    const sameKind = column !== null && isLabel === (summary.label !== null);
    changeValidation({
      test: test && { ...test, options: withAnswers(test.options, summary, answers) },
      group: group === column ? undefined : group,
      time: time === column ? undefined : time,
      measure: sameKind ? measure : undefined,
    });
  } catch (error) {
    useData.setState({ error: messageOf(error) });
  }
}
