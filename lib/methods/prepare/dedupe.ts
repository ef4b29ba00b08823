import { indicesWhere } from "../../base/indices.ts";
import { finish } from "../../base/work.ts";
import { firstEqualRows } from "../../data/equal-rows.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";

export const dedupe = defineMethod({
  id: "dedupe",
  title: "Remove duplicates",
  keywords: ["deduplicate", "unique"],
  family: "prepare",
  changes: { rows: "distinct" },
  ignoresUnits: true,
  summary: "Drops each row that repeats an earlier one. Equal rows with different labels all stay.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: false,
  acceptsGaps: true,
  params: {},
  cost: "One pass over the data.",
  estimate: (shape) => ({ seconds: passSeconds(shape, 3) + shape.rows * 1e-7, bytes: 24 * shape.rows }),
  *run(data) {
    const first = yield* firstEqualRows(data, data);
    return { rows: { kept: indicesWhere(data.rows, (row) => first[row] === row) } };
  },
  explain: (data, row) => ({ reason: "It repeats an earlier row.", rows: [finish(firstEqualRows(data, data))[row]] }),
});
