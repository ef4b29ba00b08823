// Seeded tables whose names and categories are as awkward for a file format as users' can be.
import { sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { tabular } from "./tabular.ts";

const TEXTS = [
  '=HYPERLINK("http://example.com","x")',
  "<img src=x onerror=alert(1)>",
  "__proto__",
  "constructor",
  "it's",
  'say "hi"',
  "one, two",
  "semi;colon",
  "two\nlines",
  "tab\there",
  "back\\slash",
  "@data",
  "% off",
  "# of rooms",
  "{brace}",
  "a & b",
  "-dash",
  "'=quoted",
  "naïve 雪 🌧",
  "plain",
];

const NUMBERS = ["0", "-1", "0.1", "1e-7", "-2.5e+21", "1234.567", "0.30000000000000004", "7"];

/** Numeric and nominal features with a few gaps, then the label. */
export function hostileTable(seed: number): LoadedDataset {
  const random = new Random(seed, "hostile table");
  const someTexts = (count: number): string[] =>
    Array.from(random.sample(sequence(TEXTS.length), count), (at) => TEXTS[at]);
  const header = someTexts(2 + random.below(5));
  const pools = header.map((_, j) => (j === header.length - 1 || random.below(3) === 0 ? someTexts(3) : NUMBERS));
  const rows = Array.from({ length: 8 + random.below(20) }, (_, row) =>
    pools.map((pool, j) => (row > 0 && j > 0 && random.below(10) === 0 ? "" : pool[random.below(pool.length)])),
  );
  return tabular([header, ...rows]);
}
