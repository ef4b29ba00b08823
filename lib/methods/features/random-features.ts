import { featureNames } from "../../data/dataset.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineSelector } from "./shared/define-selector.ts";

export const randomFeatures = defineSelector({
  id: "random-features",
  title: "Random columns",
  summary: "Keeps columns drawn at random. The baseline that any selector has to beat, and on wide data many do not.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: true,
  drawsColumns: true,
  readsCategories: true,
  params: {},
  cost: "One pass over the data.",
  estimate: (shape) => ({ seconds: passSeconds(shape) }),
  *select(data, _, run) {
    yield 0;
    return { ranking: run.random.permutation(featureNames(data).length) };
  },
});
