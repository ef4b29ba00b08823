import type { ColumnType } from "./table.ts";

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DAY = String.raw`\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d){1,2}|\d\d?[- ]${MONTH}[- ]\d{2,4}|${MONTH} \d\d?,? \d{4}`;
const TIME = String.raw`-?\d{1,6}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?(?:Z|UTC|[+-]\d\d:?\d\d))?`;
const DATE = new RegExp(`^(?:(?:${DAY})(?:[T ]${TIME})?|${TIME})$`, "i");

const MOST_CATEGORIES = 1000;

/** The type of a column of `known` cells with these different words. Words that seldom repeat are free text. */
export function typeOfWords(words: readonly string[], known: number): ColumnType {
  if (words.slice(0, 200).every((word) => DATE.test(word))) return "date";
  const { length } = words;
  const seldomRepeat = (length >= 10 && length > 0.9 * known) || (length > 50 && length > 0.5 * known);
  return seldomRepeat || length > MOST_CATEGORIES ? "text" : "nominal";
}

/**
 * Whether a column with both numbers and words holds codes (2, 3, 4, 5more; ticket numbers, some with letters)
 * rather than measurements with a few slips. `numbers` are its different numbers.
 */
export function isCategoryMix(
  numbers: readonly string[],
  known: number,
  differentWords: number,
  wordCells: number,
): boolean {
  const areWhole = numbers.every((number) => /^[+-]?\d+$/.test(number));
  if (2 * wordCells > known) return areWhole || numbers.length < differentWords || wordCells > 0.9 * known;
  const fewRepeatedWords =
    numbers.length + differentWords <= 15 && wordCells >= 3 * differentWords && wordCells >= 0.05 * known;
  return areWhole && (fewRepeatedWords || (differentWords >= 10 && wordCells >= 0.1 * known));
}

const WITH_UNIT = /^[+-]?\d[\d.,]* ?([^\d\s.,]\D{0,7})$/;

/** Whether the words are quantities that all carry one unit, such as 4.7 cm. */
export function shareUnit(words: readonly string[]): boolean {
  const units = new Set(words.slice(0, 200).map((word) => WITH_UNIT.exec(word)?.[1]));
  return words.length >= 5 && units.size === 1 && Boolean([...units][0]);
}
