import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";

export const shuffle = defineMethod({
  id: "shuffle",
  title: "Shuffle rows",
  family: "prepare",
  changes: { rows: "reordered" },
  ignoresUnits: true,
  summary: "Puts the rows in a random order, so that ties between equally near rows do not all go to the first class.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: true,
  acceptsGaps: true,
  params: {},
  cost: "One pass over the data.",
  estimate: (shape) => ({ seconds: passSeconds(shape) }),
  *run(data, _, { random }) {
    yield 0;
    return { rows: { kept: random.permutation(data.rows) } };
  },
});
