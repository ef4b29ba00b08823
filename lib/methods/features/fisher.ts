import { fisherScores } from "../../data/fisher-scores.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineSelector } from "./shared/define-selector.ts";

export const fisher = defineSelector({
  id: "fisher",
  title: "Fisher score",
  summary: "Keeps the columns in which the class means lie furthest apart for their spread. Judges each column alone.",
  citation: TEXTBOOK,
  needs: "labels",
  random: false,
  params: {},
  cost: "A few passes over the data.",
  estimate: (shape) => ({ seconds: passSeconds(shape, 4) }),
  *select(data) {
    yield 0;
    return { scores: fisherScores(data) };
  },
});
