import { sequence } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import { KnownNeighbors } from "../../neighbors/known-neighbors.ts";
import { searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { wholeNumber } from "../params.ts";

/** So long that nearly every row's list holds one of its judges. */
function listLength(subsets: number): number {
  return Math.min(48, 8 * subsets);
}

export const multiedit = defineMethod({
  id: "multiedit",
  title: "Multiedit",
  family: "editing",
  changes: { rows: "cleaned" },
  summary: "Lets random parts of the data judge each other until nothing more is removed. Harsh on small classes.",
  citation: "P. A. Devijver, J. Kittler, On the edited nearest neighbor rule, ICPR, 1980",
  needs: "labels",
  random: true,
  params: {
    subsets: wholeNumber("How many parts the rows are dealt into.", 3).default(3),
    quietRounds: wholeNumber("Stop after this many rounds in a row remove nothing.").default(2),
  },
  cost: "One search for two dozen neighbours of each row, then tens of quick rounds.",
  estimate: (shape, { subsets }) => ({
    seconds: 7 * searchSeconds(shape) + shape.rows * 6e-5,
    bytes: 24 * listLength(subsets) * shape.rows,
  }),
  *run(data, { subsets, quietRounds }, context) {
    let survivors = sequence(data.rows);
    const listFor = (rows: Int32Array): Work<KnownNeighbors> => KnownNeighbors.of(data, rows, listLength(subsets));
    let known = yield* within(0, 0.05, listFor(survivors));
    let distances = 0;
    let rounds = 0;
    for (let quiet = 0; quiet < quietRounds && survivors.length >= subsets; rounds++) {
      const parts = deal(context.random.shuffle(survivors.slice()), subsets);
      const misclassified = new Uint8Array(data.rows);
      const progress = rounds / (rounds + 15);
      if (2 * survivors.length <= known.listed) known = yield* within(progress, progress, listFor(survivors));
      for (const [index, part] of parts.entries()) {
        const judges = parts[(index + 1) % subsets];
        const nearest = yield* within(progress, progress, known.nearestAmong(part, judges));
        part.forEach((row, place) => {
          misclassified[row] = Number(data.labels[nearest[place]] !== data.labels[row]);
        });
        distances += part.length * judges.length;
      }
      survivors = survivors.filter((row) => !misclassified[row]);
      quiet = misclassified.includes(1) ? 0 : quiet + 1;
      yield progress;
    }
    return { rows: { kept: survivors }, distances, figures: { rounds } };
  },
});

/** Parts equal in size within 1, each ascending so that equal distances go to the lowest row. */
function deal(rows: Int32Array, parts: number): Int32Array[] {
  const edge = (part: number): number => Math.floor((part * rows.length) / parts);
  return Array.from({ length: parts }, (_, part) => rows.slice(edge(part), edge(part + 1)).sort());
}
