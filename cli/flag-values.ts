// Parsers for the values of flags. Commander puts the flag and the value before their messages.
import { InvalidArgumentError } from "commander";

function numberWhere(accepts: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new InvalidArgumentError(`It must be ${expected}.`);
  };
}

export const anyWholeNumber = numberWhere(Number.isSafeInteger, "a whole number");

export function wholeNumber(min: number, max?: number): (text: string) => number {
  return numberWhere(
    (value) => Number.isSafeInteger(value) && value >= min && value <= (max ?? value),
    `a whole number ${max === undefined ? `of at least ${min}` : `from ${min} to ${max}`}`,
  );
}

export const notNegative = numberWhere((value) => value >= 0, "a number of at least 0");
export const positive = numberWhere((value) => value > 0, "a number above 0");

/** For a flag that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** "a,b" as in a CSV line, so that "a,b" in quotes is one item. The flag may also be repeated. */
export function commaList(text: string, earlier: string[] = []): string[] {
  const items = Array.from(text.matchAll(/"([^"]*)"|[^,\s][^,]*/g), ([item, quoted]) => quoted ?? item.trimEnd());
  return [...earlier, ...items];
}

/** A character that is awkward to type may be given by its name. */
export function character(text: string): string {
  const named = { tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";", point: ".", none: "" };
  return new Map(Object.entries(named)).get(text) ?? text;
}

export function imageSize(text: string): { height: number; width: number } {
  const [, height, width] = /^([1-9]\d*)[x×]([1-9]\d*)$/i.exec(text) ?? [];
  if (!height) throw new InvalidArgumentError("It must be a height and a width, such as 28x28.");
  return { height: Number(height), width: Number(width) };
}
