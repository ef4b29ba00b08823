// Each method against its definition, written out in the slowest and most obvious way.
import { describe, expect, test } from "vitest";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { keptRows } from "../../testing/run.ts";

const gap = (a, b) => a.x.reduce((total, value, j) => total + (value - b.x[j]) ** 2, 0);
const least = (items, score) => items.reduce((best, item) => (score(item) < score(best) ? item : best));
const nearestGap = (row, others) => Math.min(...others.map((other) => gap(row, other)));
const enemiesOf = (row, rows) => rows.filter((other) => other.label !== row.label);
const byPlace = (rows) => rows.toSorted((a, b) => a.place - b.place);

function canonical(data) {
  const all = Array.from(data.labels, (label, id) => ({
    id,
    label,
    x: [...data.values.subarray(id * data.cols, (id + 1) * data.cols)],
  }));
  const rows = all
    .sort((a, b) => a.x.map((value, j) => value - b.x[j]).find(Boolean) ?? a.label - b.label)
    .filter((row) => {
      const equals = all.filter((other) => gap(row, other) === 0);
      return row.label === least(equals, (one) => -equals.filter(({ label }) => label === one.label).length).label;
    });
  return rows.map((row, place) => ({ ...row, place, enemyGap: nearestGap(row, enemiesOf(row, rows)) }));
}

function centroids(rows) {
  return byPlace(
    [...new Set(rows.map(({ label }) => label))].map((label) => {
      const own = rows.filter((row) => row.label === label);
      const mean = { x: own[0].x.map((_, j) => own.reduce((total, row) => total + row.x[j], 0) / own.length) };
      return least(own, (row) => gap(row, mean));
    }),
  );
}

function isSettled(row, members, { alpha = 0, k = 1 } = {}) {
  if (members.includes(row)) return true;
  const friends = members.filter(({ label }) => label === row.label);
  if (k === 1) return (1 + alpha) ** 2 * nearestGap(row, friends) < nearestGap(row, enemiesOf(row, members));
  const voters = [...enemiesOf(row, members), ...friends].sort((a, b) => gap(row, a) - gap(row, b)).slice(0, k);
  const votesFor = (label) => voters.filter((voter) => voter.label === label).length;
  return enemiesOf(row, voters).every(({ label }) => votesFor(label) < votesFor(row.label));
}

function fcnn(rows, serve, add, settings) {
  const size = ({ label }) => rows.filter((row) => row.label === label).length;
  const starts = centroids(rows).sort((a, b) => a.label - b.label);
  const members = serve === "all" ? starts : [least(starts, (row) => -size(row))];
  for (let turn = -1; ; ) {
    const open = rows.filter((row) => !isSettled(row, members, settings));
    if (open.length === 0) return members;
    const sorted = byPlace(members);
    const owners = open.map((row) => least(sorted, (member) => gap(row, member)));
    const cellOf = (member) => open.filter((_, at) => owners[at] === member);
    let served = sorted.filter((member) => owners.includes(member));
    if (serve === "fullest") served = [least(served, (member) => -cellOf(member).length)];
    if (serve === "in turn") {
      do turn = (turn + 1) % members.length;
      while (!served.includes(members[turn]));
      served = [members[turn]];
    }
    const offers = (member) => (add === "centroid" ? centroids(cellOf(member)) : cellOf(member));
    members.push(...served.map((member) => least(offers(member), (row) => gap(row, member))));
  }
}

function mcnn(rows) {
  const members = [];
  for (let group = rows; group.length > 0; group = rows.filter((row) => !isSettled(row, members))) {
    for (let before = 0; before !== group.length; ) {
      const typical = centroids(group);
      before = group.length;
      group = group.filter((row) => isSettled(row, typical));
    }
    members.push(...centroids(group));
  }
  return members;
}

function nnsrm(rows) {
  const pairs = rows.flatMap((a) => enemiesOf(a, rows).map((b) => ({ a, b, length: gap(a, b) })));
  const members = new Set();
  let checked = 0;
  for (const [at, { a, b, length }] of pairs.sort((p, q) => p.length - q.length).entries()) {
    members.add(a).add(b);
    if (pairs[at + 1]?.length === length || members.size === checked) continue;
    checked = members.size;
    if (rows.every((row) => isSettled(row, [...members]))) break;
  }
  return [...members];
}

const covers = (member, row, alpha = 0) => (1 + alpha) ** 2 * gap(member, row) < row.enemyGap;

/** Visits the rows nearest to an enemy first. `choose` sees the row and all that are not covered yet. */
function cover(rows, alpha, choose) {
  const members = [];
  let open = rows;
  for (const row of rows.toSorted((a, b) => a.enemyGap - b.enemyGap)) {
    const member = open.length > 0 && choose(row, open);
    if (!member) continue;
    members.push(member);
    open = open.filter((other) => !covers(member, other, alpha));
  }
  return members;
}

const rss = (rows, alpha) => cover(rows, alpha, (row, open) => open.includes(row) && row);
const mss = (rows) => cover(rows, 0, (row, open) => open.some((other) => covers(row, other)) && row);
const hss = (rows, alpha) =>
  cover(rows, alpha, (_, open) => least(rows, (row) => -open.filter((other) => covers(row, other, alpha)).length));

const definitions = {
  fcnn1: (rows) => fcnn(rows, "all", "nearest"),
  fcnn2: (rows) => fcnn(rows, "all", "centroid"),
  fcnn3: (rows) => fcnn(rows, "fullest", "nearest"),
  fcnn4: (rows) => fcnn(rows, "fullest", "centroid"),
  "fcnn1 k=3": (rows) => fcnn(rows, "all", "nearest", { k: 3 }),
  "fcnn4 k=3": (rows) => fcnn(rows, "fullest", "centroid", { k: 3 }),
  sfcnn: (rows) => fcnn(rows, "in turn", "nearest"),
  "alpha-sfcnn": (rows) => fcnn(rows, "in turn", "nearest", { alpha: 0.5 }),
  "alpha-fcnn alpha=1": (rows) => fcnn(rows, "all", "nearest", { alpha: 1 }),
  mcnn,
  nnsrm,
  rss: (rows) => rss(rows, 0),
  "alpha-rss": (rows) => rss(rows, 0.5),
  "approx-rss alpha=0.5 xi=0": (rows) => rss(rows, 0.5),
  mss,
  hss: (rows) => hss(rows, 0),
  "alpha-hss alpha=1": (rows) => hss(rows, 1),
};

function expectDefinition(pipeline, data, rows = canonical(data)) {
  const expected = rows[0].enemyGap === Number.POSITIVE_INFINITY ? centroids(rows) : definitions[pipeline](rows);
  expect(keptRows(data, pipeline)).toEqual(expected.map(({ id }) => id).sort((a, b) => a - b));
}

describe("on small random sets", () => {
  const sets = Array.from({ length: 16 }, (_, seed) => randomSet(seed, 90)).map((data) => [data, canonical(data)]);
  test.each(Object.keys(definitions))("%s keeps the rows that its definition names", (pipeline) => {
    for (const [data, rows] of sets) expectDefinition(pipeline, data, rows);
  });
});

describe("where rounds are large enough for the batch searches", () => {
  const smooth = blobs({ rows: 500, cols: 5, spread: 0.7 });
  const coarse = { ...smooth, values: smooth.values.map(Math.round) };
  const sets = [smooth, coarse].map((data) => [data, canonical(data)]);
  test.each(["fcnn2", "fcnn1 k=3", "alpha-fcnn alpha=1", "rss", "mss"])("%s does too", (pipeline) => {
    for (const [data, rows] of sets) expectDefinition(pipeline, data, rows);
  });
});
