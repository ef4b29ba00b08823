import { gather, orderBy } from "../../base/indices.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { nearestEnemies } from "../../neighbors/search.ts";
import { ShrinkingLists } from "../../neighbors/shrinking-lists.ts";
import { pairSeconds, searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { ennVerdict } from "../editing/neighbor-vote.ts";
import { Sieve } from "../editing/sieve.ts";
import { wholeNumber } from "../params.ts";
import { type Reasoned, type Setting, withReasons } from "../reasons.ts";
import { Ballot } from "../vote.ts";

/** The visits are cut into this many stretches, each with one batch search. */
const STRETCHES = 48;
const LEAST_STRETCH = 64;

/** Rows that `enn` removed still count as associates, as in the paper. The last row is never removed. */
export const drop3 = defineMethod({
  id: "drop3",
  title: "DROP3",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "After enn, works outwards to the borders, and drops each row whose neighbours vote as well without it.",
  citation:
    "D. R. Wilson, T. R. Martinez, Reduction techniques for instance-based learning algorithms, " +
    "Machine Learning 38(3), 2000",
  needs: "labels",
  random: false,
  playable: true,
  params: { k: wholeNumber("How many neighbours vote, in the opening enn and after it.").default(3) },
  cost: "About twenty neighbour searches per row; more where large regions hold one class.",
  estimate: (shape, { k }) => ({
    seconds: 4 * searchSeconds(shape) + pairSeconds(shape.rows ** 2 / 20, shape.cols + 60),
    bytes: shape.rows * (30 * ShrinkingLists.widthFor(k + 1) + 32 * shape.cols),
    rowsOut: 0.15 * shape.rows,
  }),
  ...withReasons(dropRows),
});

function* dropRows(data: Dataset, setting: Setting, { k }: { k: number }): Work<Reasoned> {
  const sieve = new Sieve(data, setting);
  sieve.apply("After enn", yield* within(0, 0.1, ennVerdict(data, k, "In the opening enn")));
  const { left, rows } = sieve;
  if (rows.length === 0) return sieve.outcome();
  const enemies = yield* within(0.1, 0.2, nearestEnemies(left, left.labels));
  const visits = gather(rows, orderBy(enemies.squaredDistances, "descending")).filter((row) => !setting.spared?.[row]);

  const lists = new ShrinkingLists(data, rows, k + 1);
  yield* within(0.2, 0.4, lists.prepare(new Int32Array()));
  const jury = new Associates(data, lists, k);
  const stretch = Math.max(LEAST_STRETCH, Math.ceil(visits.length / STRETCHES));
  for (const [visit, row] of visits.entries()) {
    const progress = 0.4 + (0.6 * visit) / visits.length;
    if (visit % stretch === 0)
      yield* within(progress, progress, lists.prepare(visits.subarray(visit, visit + stretch)));
    if (jury.dropIfNeedless(row)) {
      setting.frame(() => ({
        caption: `Visit ${formatCount(visit + 1)} of ${formatCount(visits.length)}: ${countOf(lists.size, "row")}`,
        kept: rows.filter((member) => lists.has(member)),
      }));
    }
    yield progress;
  }
  sieve.apply("All visited", {
    keeps: (place) => lists.has(rows[place]),
    explain: (_, place) => ({ reason: jury.reasonFor(rows[place]), rows: [] }),
    distances: (rows.length * (rows.length - 1)) / 2 + (data.rows + jury.refills) * rows.length,
  });
  return sieve.outcome();
}

/** For each member, the rows that list it among their k + 1 nearest, and how they voted at its visit. */
class Associates {
  refills = 0;
  private readonly associates: number[][];
  private readonly ballot: Ballot;
  private readonly asked: Int32Array;
  private readonly rightWith: Int32Array;
  private readonly rightWithout: Int32Array;
  private readonly voters: Int32Array;

  constructor(
    private readonly data: Dataset,
    private readonly lists: ShrinkingLists,
    private readonly k: number,
  ) {
    this.associates = Array.from({ length: data.rows }, () => []);
    for (let row = 0; row < data.rows; row++)
      for (const member of lists.nearest(row)) this.associates[member].push(row);
    this.ballot = new Ballot(data.labels, data.classes.length);
    [this.asked, this.rightWith, this.rightWithout] = [0, 1, 2].map(() => new Int32Array(data.rows));
    this.voters = new Int32Array(Math.min(k, data.rows));
  }

  dropIfNeedless(member: number): boolean {
    const { lists, k, rightWith, rightWithout } = this;
    const associates = this.associates[member];
    this.asked[member] = associates.length;
    for (const row of associates) {
      const list = lists.nearest(row);
      rightWith[member] += Number(this.votesRight(row, list, -1));
      rightWithout[member] += Number(this.votesRight(row, list, member));
    }
    if (rightWithout[member] < rightWith[member] || lists.size === 1) return false;
    lists.remove(member);
    this.associates[member] = [];
    for (const row of associates) {
      const list = lists.nearest(row);
      if (list.length > k) this.associates[list[k]].push(row);
    }
    this.refills += associates.length;
    return true;
  }

  reasonFor(member: number): string {
    if (this.asked[member] === 0) return "No row had it among its nearest neighbours.";
    return (
      `Of the ${countOf(this.asked[member], "row")} that had it as a neighbour, the vote was right for ` +
      `${formatCount(this.rightWithout[member])} without it and ${formatCount(this.rightWith[member])} with it.`
    );
  }

  private votesRight(row: number, list: Int32Array, absent: number): boolean {
    const { voters } = this;
    let count = 0;
    for (let at = 0; at < list.length && count < this.k; at++) if (list[at] !== absent) voters[count++] = list[at];
    return count > 0 && this.ballot.winner({ k: count, rows: voters }, 0) === this.data.labels[row];
  }
}
