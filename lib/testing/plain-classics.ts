// The classic row methods, word for word from their definitions and with no regard for speed. Sets are lists of rows.
import type { Dataset } from "../data/dataset.ts";
import { squaredDistance } from "../neighbors/distance.ts";

type Rows = number[];

export const everyRow = (data: Dataset): Rows => [...data.labels.keys()];

const gap = (data: Dataset, a: number, b: number): number => squaredDistance(data, a, data, b);

/** The others of `among`, by (distance, row). */
export function byDistance(data: Dataset, row: number, among: Rows): Rows {
  const gaps = among.filter((other) => other !== row).map((other) => [gap(data, row, other), other]);
  return gaps.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map(([, other]) => other);
}

function votesRight({ labels }: Dataset, row: number, voters: Rows): boolean {
  const votes = voters.map((voter) => voters.filter((other) => labels[other] === labels[voter]).length);
  return labels[voters[votes.indexOf(Math.max(...votes))]] === labels[row];
}

function enemyOf(data: Dataset, row: number, among: Rows): number | undefined {
  return byDistance(data, row, among).find((other) => data.labels[other] !== data.labels[row]);
}

function enemyGap(data: Dataset, row: number, among: Rows): number {
  const enemy = enemyOf(data, row, among);
  return enemy === undefined ? Number.MAX_VALUE : gap(data, row, enemy);
}

function localSets(data: Dataset, rows: Rows): Rows[] {
  return rows.map((row) => {
    const limit = enemyGap(data, row, rows);
    return rows.filter((other) => other === row || gap(data, row, other) < limit);
  });
}

function untilStable(rows: Rows, round: (rows: Rows) => Rows): Rows {
  const left = round(rows);
  return left.length === rows.length ? rows : untilStable(left, round);
}

function enn(data: Dataset, rows: Rows, k: number): Rows {
  return rows.filter((row) => rows.length === 1 || votesRight(data, row, byDistance(data, row, rows).slice(0, k)));
}

export function tomekLinks(data: Dataset): Rows {
  const rows = everyRow(data);
  const nearest = rows.map((row) => byDistance(data, row, rows)[0]);
  return rows.filter((row) => nearest[nearest[row]] !== row || data.labels[nearest[row]] === data.labels[row]);
}

export function repeatedEnn(data: Dataset, k = 3): Rows {
  return untilStable(everyRow(data), (rows) => enn(data, rows, k));
}

export function lssm(data: Dataset): Rows {
  const rows = everyRow(data);
  const sets = localSets(data, rows);
  const enemies = rows.map((row) => enemyOf(data, row, rows));
  return rows.filter(
    (row) =>
      rows.filter((other) => other !== row && sets[other].includes(row)).length >=
      enemies.filter((enemy) => enemy === row).length,
  );
}

export function lsbo(data: Dataset): Rows {
  const rows = lssm(data);
  const sets = localSets(data, rows);
  const kept: Rows = [];
  for (const place of [...rows.keys()].sort((a, b) => sets[a].length - sets[b].length)) {
    if (!sets[place].some((row) => kept.includes(row))) kept.push(rows[place]);
  }
  return kept.sort((a, b) => a - b);
}

export function icf(data: Dataset, k = 3): Rows {
  return untilStable(enn(data, everyRow(data), k), (rows) => {
    const sets = localSets(data, rows);
    return rows.filter((row, place) => sets[place].length <= sets.filter((set) => set.includes(row)).length);
  });
}

export function drop3(data: Dataset, k = 3): Rows {
  const edited = enn(data, everyRow(data), k);
  const depths = new Map(edited.map((row) => [row, enemyGap(data, row, edited)]));
  let orders = everyRow(data).map((row) => byDistance(data, row, edited));
  const kept = new Set(edited);
  for (const visited of edited.toSorted((a, b) => (depths.get(b) as number) - (depths.get(a) as number))) {
    const associates = everyRow(data).filter((row) => orders[row].slice(0, k + 1).includes(visited));
    const rightIn = (lists: Rows[]): number =>
      associates.filter((row) => votesRight(data, row, lists[row].slice(0, k))).length;
    const without = orders.map((order) => order.filter((row) => row !== visited));
    if (rightIn(without) < rightIn(orders) || kept.size === 1) continue;
    orders = without;
    kept.delete(visited);
  }
  return [...kept];
}

export function kCenter(data: Dataset, count: number): Rows {
  const rows = everyRow(data);
  const totals = data.features.map((_, j) => rows.reduce((total, row) => total + data.values[row * data.cols + j], 0));
  const mean = { rows: 1, cols: data.cols, values: Float64Array.from(totals, (total) => total / data.rows) };
  const toMean = rows.map((row) => squaredDistance(mean, 0, data, row));
  const kept = [toMean.indexOf(Math.min(...toMean))];
  while (kept.length < count) {
    const gaps = rows.map((row) => Math.min(...kept.map((centre) => gap(data, row, centre))));
    if (Math.max(...gaps) === 0) break;
    kept.push(gaps.indexOf(Math.max(...gaps)));
  }
  return kept.sort((a, b) => a - b);
}
