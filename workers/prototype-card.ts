// What a person needs in order to read one prototype.
import { countKeys, indexOfLargest, indicesWhere } from "../lib/base/indices.ts";
import { mean } from "../lib/base/summaries.ts";
import { drive } from "../lib/base/work.ts";
import { isAnswered } from "../lib/data/dataset.ts";
import type { LoadedDataset } from "../lib/data/loaded-dataset.ts";
import { type Matrix, pickRows } from "../lib/data/matrix.ts";
import type { Column } from "../lib/data/table.ts";
import { neighborsOf } from "../lib/neighbors/search.ts";
import { transformRows } from "../lib/pipeline/classify.ts";
import { reducedDataset } from "../lib/pipeline/reduced-table.ts";
import { columnWeights } from "./column-weights.ts";
import type { Control } from "./control.ts";
import { type StateAt, stateAt } from "./fitted.ts";
import { Memo } from "./memo.ts";
import { shorten } from "./shorten.ts";
import type { Moment } from "./source.ts";

export interface CardValue {
  name: string;
  text: string;
  /** For a number, the range of the middle four fifths of the source's rows; for a category, the commonest one. */
  usual: { low: number; high: number; value: number } | { commonest: string } | null;
}

export interface PrototypeCard {
  /** The source's rows with a label or target to which this is the nearest prototype. */
  answersFor: number;
  /** Those of its class. Null without classes. */
  rightly: number | null;
  /** How far their first target lies from its own, on average. Null with classes. */
  meanError: number | null;
  /** Rows of the source, the nearest first. */
  nearest: number[];
  values: CardValue[];
}

interface Standing {
  /** The source's rows, in the columns of the prototypes. */
  space: Matrix;
  /** For each of them, its nearest prototype. */
  owners: Int32Array;
}

const NEAREST_ROWS = 6;
const MOST_VALUES = 60;
const UNUSUAL_SHARE = 0.1;
const standings = new Memo<Standing>(1);
const tables = new Memo<LoadedDataset>(1);

/** The rows that are left, as they would be written. */
export function writtenAt(moment: Moment, control: Control): Promise<LoadedDataset> {
  return tables.get(moment, async () => {
    const { data, output, stages } = await stateAt(moment, control);
    return reducedDataset(data, output, stages);
  });
}

/** Any targets first, and then the features, by their weight where they have one. */
export function columnsToRead({ stages }: StateAt, { table, roles }: LoadedDataset): number[] {
  const shares = new Map(columnWeights(stages).map(({ name, share }) => [name, share]));
  const shareOf = (j: number): number => shares.get(table.columns[j].name) ?? 0;
  const having = (role: string): number[] => [...roles.keys()].filter((j) => roles[j] === role);
  return [...having("target"), ...having("feature").sort((a, b) => shareOf(b) - shareOf(a))];
}

export async function prototypeCard(moment: Moment, row: number, control: Control): Promise<PrototypeCard> {
  const state = await stateAt(moment, control);
  const { data, stages, output } = state;
  const { space, owners } = await standings.get(moment, async () => {
    const transforms = stages.flatMap((stage) => stage.transforms);
    const space = await drive(transformRows(transforms, data), control);
    const { rows } = await drive(neighborsOf(space, output, 1), control);
    return { space, owners: rows };
  });
  const hasAnswers = data.classes.length > 0 || data.targets !== null;
  const own = indicesWhere(data.rows, (other) => owners[other] === row && (!hasAnswers || isAnswered(data, other)));
  const targetOf = (targets: Matrix | null, at: number): number => targets?.values[at * targets.cols] ?? 0;
  const errors = Array.from(own, (other) => Math.abs(targetOf(data.targets, other) - targetOf(output.targets, row)));
  const hasClasses = data.classes.length > 0;
  return {
    answersFor: own.length,
    rightly: hasClasses ? own.filter((other) => data.labels[other] === output.labels[row]).length : null,
    meanError: !hasClasses && data.targets && own.length > 0 ? mean(errors) : null,
    nearest: [...(await drive(neighborsOf(pickRows(output, [row]), space, NEAREST_ROWS), control)).rows],
    values: valuesOf(state, await writtenAt(moment, control), row),
  };
}

function valuesOf(state: StateAt, written: LoadedDataset, row: number): CardValue[] {
  const { table } = written;
  const texts = table.cells(row);
  return columnsToRead(state, written)
    .slice(0, MOST_VALUES)
    .map((j) => {
      const { name, type, values } = table.columns[j];
      const source = state.data.table.columns.find((column) => column.name === name);
      return {
        name,
        text: type === "numeric" ? shorten(texts[j]) : texts[j],
        usual: source ? usualIn(source, values[row]) : null,
      };
    });
}

function usualIn({ type, values, categories }: Column, value: number): CardValue["usual"] {
  const known = values.filter((cell) => !Number.isNaN(cell));
  if (known.length === 0) return null;
  if (type !== "numeric")
    return { commonest: categories[indexOfLargest(countKeys(Int32Array.from(known), categories.length))] };
  const skipped = Math.floor(UNUSUAL_SHARE * known.length);
  known.sort();
  return { low: known[skipped], high: known[known.length - 1 - skipped], value };
}
