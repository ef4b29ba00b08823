// What was guessed, filled in or lost. A notice is data until a face puts it into its own words.

/** What the user can do about a notice. `aim` opens the sentence, as in "To keep it as a feature". */
export type Remedy = { aim: string } & (
  | { action: "set-option"; option: string; value?: string | number | boolean }
  | { action: "set-param"; param: string; value?: string | number | boolean }
  /** `step` is pipeline text. It goes before the step that the notice concerns, or first. */
  | { action: "add-step"; step: string }
  | { action: "remove-step" }
);

export interface Notice {
  /** Names the event, such as "gaps-filled". Code tells notices apart by this, never by their text. */
  kind: string;
  /** "warning": the result may mislead. "info": a matter of record. */
  level: "warning" | "info";
  /** What happened, in whole sentences that suit every face: no flag, option or button is named. */
  text: string;
  /** The step that it concerns, by its place among all the pipeline's steps. */
  step?: { index: number; method: string };
  figures?: Record<string, number>;
  /** The source columns that it concerns. */
  columns?: string[];
  remedy?: Remedy;
}

/** How a face tells its user to set an option of the library. */
export type OptionWords = (option: string, value?: string | number | boolean) => string;

const inLibraryWords: OptionWords = (option, value) =>
  `set the "${option}" option${value === undefined ? "" : ` to ${JSON.stringify(value)}`}`;

/** A notice as one string, without its step. */
export function wordNotice({ text, remedy }: Notice, optionWords: OptionWords = inLibraryWords): string {
  return remedy ? `${text} ${remedy.aim}, ${wordAction(remedy, optionWords)}.` : text;
}

function wordAction(remedy: Remedy, optionWords: OptionWords): string {
  switch (remedy.action) {
    case "set-option":
      return optionWords(remedy.option, remedy.value);
    case "set-param":
      return `set ${remedy.param}${remedy.value === undefined ? "" : `=${remedy.value}`}`;
    case "add-step":
      return `put "${remedy.step}" first`;
    case "remove-step":
      return "remove the step";
  }
}
