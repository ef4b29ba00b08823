import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";

export const unitNorm = defineMethod({
  id: "unit-norm",
  title: "Unit length",
  keywords: ["normalize", "L2"],
  family: "prepare",
  changes: { columns: "mixed" },
  summary: "Scales every row to length 1, so that only its direction counts. Usual for word counts and images.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: false,
  params: {},
  cost: "A few passes over the data.",
  estimate: (shape) => ({ seconds: passSeconds(shape, 3) }),
  *run() {
    yield 1;
    return { transform: { kind: "unit-norm" } };
  },
});
