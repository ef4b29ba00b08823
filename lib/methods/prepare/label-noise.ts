import { indicesWhere } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { classCounts, UNLABELLED } from "../../data/dataset.ts";
import { THESIS } from "../citations.ts";
import { defineMethod } from "../define.ts";
import { number } from "../params.ts";

/** Changes an exact share of the labels, where some of the thesis's experiments flip each with that probability. */
export const labelNoise = defineMethod({
  id: "label-noise",
  title: "Add label noise",
  family: "prepare",
  changes: { rows: "relabelled" },
  ignoresUnits: true,
  summary: "Gives a share of the training rows a wrong label, to see how well the later steps cope.",
  citation: THESIS,
  needs: "some-labels",
  random: true,
  acceptsGaps: true,
  params: { rate: number("The share of the labelled rows that get another class.", 0, 1).default(0.1) },
  cost: "One pass over the labels.",
  estimate: ({ rows }) => ({ seconds: rows * 5e-8 }),
  *run(data, { rate }, { random, notice }) {
    const counts = classCounts(data);
    const present = indicesWhere(counts.length, (label) => counts[label] > 0);
    yield 0.5;
    if (present.length < 2) {
      notice({ kind: "one-class", level: "info", text: "There is only one class, so no label was changed." });
      return {};
    }
    const labelled = indicesWhere(data.rows, (row) => data.labels[row] !== UNLABELLED);
    // The slack rounds an intended half up even where the product falls just short of it.
    const changed = random.sample(labelled, Math.round(rate * labelled.length + 1e-9));
    const labels = data.labels.slice();
    for (const row of changed) {
      const place = random.below(present.length - 1);
      labels[row] = present[present[place] < labels[row] ? place : place + 1];
    }
    notice({
      kind: "labels-changed",
      level: "info",
      text: `Gave ${countOf(changed.length, "training row")} a wrong label.`,
      figures: { rows: changed.length },
    });
    return { labels };
  },
});
