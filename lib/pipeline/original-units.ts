import type { Dataset } from "../data/dataset.ts";

/** One value with its scaling undone, where there is a way back. */
export function inOriginalUnits({ values, cols, features }: Dataset, row: number, j: number): number {
  const value = values[row * cols + j];
  const { scale, offset } = features[j].units ?? features[j].ownUnits ?? { scale: 1, offset: 0 };
  if ((scale === 1 && offset === 0) || Number.isNaN(value)) return value;
  // Scaling there and back leaves noise in the last digits, such as 5.099999999999999.
  const original = value * scale + offset;
  const magnitude = Math.max(Math.abs(offset), Math.abs(value * scale));
  const digits = 14 - (decimalExponent(magnitude) - decimalExponent(original));
  return digits < 1 ? 0 : Number(original.toPrecision(Math.min(digits, 15)));
}

function decimalExponent(value: number): number {
  return Number(value.toExponential().split("e")[1]);
}
