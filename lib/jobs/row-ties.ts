// What ties rows together, so that they may not be split at random: a shared group, or an order in time.

import { UsageError } from "../base/errors.ts";
import { type Notice, setOption } from "../base/notice.ts";
import { countOf, listNames } from "../base/wording.ts";
import { type ColumnRef, findColumns } from "../data/column-refs.ts";
import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { copiesIn } from "../evaluation/copies.ts";
import { renumbered } from "../evaluation/group-folds.ts";
import { timesOf } from "../evaluation/times.ts";

export interface TieOptions {
  /** Rows that share a value in this column stay in one fold. "copies" means rows with equal features. */
  group?: ColumnRef;
  /** Each fold tests on rows that are later in this column than all that it trains on. */
  time?: ColumnRef;
}

export interface RowTies {
  /** For each row, the first of its group. */
  groups?: Int32Array;
  times?: Float64Array;
  /** To follow "folds", such as ' by "patient"'. */
  words: string;
}

export const COPIES = "copies";

function placeOf({ table, roles }: LoadedDataset, ref: ColumnRef, use: keyof TieOptions): number {
  const names = table.columns.map(({ name }) => name);
  const found = findColumns(names, [ref]);
  if (found.length > 1) {
    throw new UsageError(`Only one column can be the ${use}, not ${listNames(found.map((j) => names[j]))}.`);
  }
  const [j] = found;
  if (roles[j] === "label" || roles[j] === "target") {
    throw new UsageError(`Column ${JSON.stringify(names[j])} is the ${roles[j]}, so it cannot also be the ${use}.`);
  }
  return j;
}

function placesOf(data: LoadedDataset, { group, time }: TieOptions): { group?: number; time?: number } {
  return {
    group: group === undefined || group === COPIES ? undefined : placeOf(data, group, "group"),
    time: time === undefined ? undefined : placeOf(data, time, "time"),
  };
}

/** The same rows, in which the group and time columns are no features. */
export function withoutTieColumns(data: LoadedDataset, options: TieOptions): LoadedDataset {
  const places = Object.values(placesOf(data, options));
  const roles = data.roles.map((role, j) => (role === "feature" && places.includes(j) ? "ignored" : role));
  if (roles.every((role, j) => role === data.roles[j])) return data;
  const { rows, cols, values, features } = encodeTable(data.table, roles, { name: data.name });
  return { ...data, rows, cols, values, features, roles, image: null };
}

/** `data` is already without its tie columns. */
export function tiesOf(data: LoadedDataset, options: TieOptions, notices: Notice[]): RowTies {
  const places = placesOf(data, options);
  const [group, time] = [places.group, places.time].map((j) => (j === undefined ? undefined : data.table.columns[j]));
  const groups = options.group === COPIES ? copiesIn(data).first : group && renumbered(group.values);
  const times = time && timesOf(time, notices);
  const untimed = times?.filter(Number.isNaN).length ?? 0;
  if (time && untimed > 0) {
    const text = `The folds leave out ${countOf(untimed, "row")} without a time in ${JSON.stringify(time.name)}.`;
    notices.push({ kind: "untimed-rows", level: "warning", text, figures: { rows: untimed }, columns: [time.name] });
  }
  const words = [
    time ? ` in the order of ${JSON.stringify(time.name)}` : "",
    groups ? ` that keep ${group ? `each ${JSON.stringify(group.name)}` : "copies"} together` : "",
  ].join("");
  return { groups, times, words };
}

/** Where the table looks as if its rows are tied, and random folds are about to ignore that. */
export function suggestTies({ table, noticed }: LoadedDataset, { group, time }: TieOptions): Notice[] {
  if (time !== undefined || (group !== undefined && group !== COPIES)) return [];
  const named = (kind: string): string | undefined => noticed.find((notice) => notice.kind === kind)?.columns?.[0];
  const id = named("repeated-id");
  const date = named("date-column") ?? table.columns.find(({ type }) => type === "date")?.name;
  const suggestion = (option: keyof TieOptions, column: string, aim: string, text: string): Notice => ({
    kind: `${option}-suggested`,
    level: "warning",
    text: `Column ${JSON.stringify(column)} ${text}`,
    columns: [column],
    remedy: setOption(aim, option, column),
  });
  return [
    ...(id === undefined
      ? []
      : [
          suggestion(
            "group",
            id,
            "To test on new ones only",
            "repeats its IDs, so rows of one ID are both trained and tested on, which may flatter the score.",
          ),
        ]),
    ...(date === undefined
      ? []
      : [
          suggestion(
            "time",
            date,
            "To test on later rows only",
            "holds dates, and the folds mix past and future, which may flatter the score.",
          ),
        ]),
  ];
}
