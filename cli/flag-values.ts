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
