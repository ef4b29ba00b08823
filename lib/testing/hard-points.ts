// Point sets that are hard on a search which prunes with rounded numbers.
import type { Random } from "../base/random.ts";
import { type Matrix, mapCells, zeros } from "../data/matrix.ts";

type Cell = (random: Random, col: number) => number;

const CELLS: Record<string, Cell> = {
  "normal values": (random) => random.normal(),
  "a grid full of ties": (random) => random.below(4),
  "decimals that nearly tie": (random) => random.below(6) / 10,
  "mostly duplicates": (random) => (random.uniform() < 0.97 ? 1 : random.below(3)),
  "nothing but duplicates": () => 2.5,
  "an offset of 1e8": (random) => 1e8 + random.normal(),
  "two far clouds": (random, col) => (col === 0 ? 1e9 * random.below(2) : 0) + random.normal(),
  "columns of very different scale": (random, col) => random.normal() * 10 ** (3 * (col % 7) - 9),
  "wild outliers": (random) => random.normal() * (random.uniform() < 0.003 ? 1e30 : 1),
  "squares that underflow": (random, col) => (col === 0 && random.uniform() < 0.02 ? 1e-130 : random.normal() * 1e-162),
  "nothing but underflow": (random) => random.normal() * 1e-170,
  "squares that overflow": (random) => random.normal() * 1e160,
};

export const HARD_KINDS = Object.keys(CELLS);

export function hardPoints(kind: string, rows: number, cols: number, random: Random): Matrix {
  return mapCells(zeros(rows, cols), (_, col) => CELLS[kind](random, col));
}
