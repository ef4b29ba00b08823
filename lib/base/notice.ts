// What was guessed, filled in or lost. A notice is data until a face puts it into its own words.

export type OptionValue = string | number | boolean | null | readonly string[];

/** What the user can do about a notice. `aim` opens the sentence, as in "To keep it as a feature". */
export type Remedy = { aim: string } & (
  | { action: "set-option"; option: string; value?: OptionValue }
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
export type OptionWords = (option: string, value?: OptionValue) => string;

const inLibraryWords: OptionWords = (option, value) =>
  `set the "${option}" option${value === undefined ? "" : ` to ${JSON.stringify(value)}`}`;

/** A notice as one string, without its step. */
export function wordNotice(
  { text, remedy }: Pick<Notice, "text" | "remedy">,
  optionWords: OptionWords = inLibraryWords,
): string {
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

export type Note = (notice: Notice) => void;

/** For a face that puts notices into its own words. It hears of each before the same arrives as a string. */
export interface NoticeOptions {
  onNoticed?: Note;
}

/** A list adds to the option's own. A part of an option is named with a point: "types.nominal". */
export function setOption(aim: string, option: string, value?: OptionValue): Remedy {
  return { aim, action: "set-option", option, ...(value !== undefined && { value }) };
}

/** The two fields in which a data set carries its notices. */
export function withWords(noticed: readonly Notice[]): { noticed: readonly Notice[]; notices: readonly string[] } {
  return { noticed: [...noticed], notices: noticed.map((notice) => wordNotice(notice)) };
}
