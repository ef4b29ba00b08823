import { type Work, within } from "../../base/work.ts";
import type { Grid } from "../../data/grid.ts";
import { GridBuilder, withGivenTypes } from "./grid-builder.ts";
import type { Head } from "./head.ts";
import type { Reading } from "./reading.ts";
import { Spelling } from "./spelling.ts";

/** The grid of a binary format, whose cells are numbers or words already. NaN is a gap. */
export function* gridOfValues(
  heads: readonly Head[],
  rows: number,
  valueAt: (row: number, j: number) => number | string,
  reading: Reading,
): Work<Grid> {
  const { missing = [] } = reading.options;
  reading.settings.missing = missing;
  const builder = new GridBuilder(
    withGivenTypes(heads, reading),
    rows,
    new Spelling(".", { thousands: "", missing }),
    reading,
  );
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < heads.length; j++) {
      const value = valueAt(row, j);
      if (typeof value === "number") builder.setNumber(j, value);
      else builder.set(j, value);
    }
    builder.endRow();
    if (row % Math.ceil(50_000 / heads.length) === 0) yield (0.9 * row) / rows;
  }
  const cells = (row: number): string[] =>
    heads.map((_, j) => valueAt(row, j)).map((value) => (Number.isNaN(value) ? "" : String(value)));
  return yield* within(0.9, 1, builder.finish({ cells, place: (row) => `row ${row + 1}` }));
}
