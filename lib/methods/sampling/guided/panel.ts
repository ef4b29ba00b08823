import TinyQueue from "tinyqueue";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import type { Arena } from "../../../kernels/heap.ts";
import type { Binned } from "../../../learners/bins.ts";
import { standardiser } from "../../../learners/linear.ts";
import { ResidentBins } from "../../../learners/resident-bins.ts";
import { ResidentPoints } from "../../../learners/resident-points.ts";
import { forEach } from "../../models/lesson.ts";
import { ForestStudent, type Trial } from "./forest-student.ts";
import { LinearStudent } from "./linear-student.ts";
import type { Teaching } from "./teacher.ts";

/** In sqrt(columns) x lines x the share kept. Past it, the linear student would cost more than a forest on all rows. */
const MOST_LINEAR_EFFORT = 30;
/** What a row that the linear student gets right is worth, against one of the forest's. */
const LINEAR_SAY = 0.17;
const TRIALS_PER_PAUSE = 256;

export function affordsLines(
  { rows, cols, classes }: Record<"rows" | "cols" | "classes", number>,
  kept: number,
): boolean {
  return (Math.sqrt(cols) * Math.max(1, classes) * kept) / rows <= MOST_LINEAR_EFFORT;
}

export interface Pick {
  row: number;
  /** The rows that the first forest would answer better for it. */
  helped: number;
}

/** The students of each goal, who learn from the kept rows and judge together what to add or drop. */
export class Panel {
  readonly forests: ForestStudent[];
  private readonly linears: LinearStudent[];

  constructor(arena: Arena, data: Matrix, binned: Binned, teachings: Teaching[], mostKept: number) {
    const resident = new ResidentBins(arena, binned);
    this.forests = teachings.map((teaching) => new ForestStudent(arena, resident, teaching, mostKept));
    const points =
      affordsLines({ ...data, classes: teachings[0].goal.classes }, mostKept) &&
      new ResidentPoints(arena, standardiser(data)(data));
    this.linears = points ? teachings.map(({ goal }) => new LinearStudent(points, goal)) : [];
  }

  *learn(kept: Int32Array, random: Random): Work<void> {
    yield* within(
      0,
      0.8,
      forEach(this.forests, (student) => student.learn(kept, random)),
    );
    yield* within(
      0.8,
      1,
      forEach(this.linears, (student) => student.learn(kept, random)),
    );
  }

  /** By row, how far the students fall short of their teachers on it. */
  shortfalls(): Float64Array {
    const shortfalls = new Float64Array(this.forests[0].marks.length);
    for (const { marks, teaching } of this.forests) {
      for (let row = 0; row < marks.length; row++) {
        const gap = Math.max(0, teaching.marks[row] - marks[row]);
        const size = teaching.goal.classes === 0 ? gap : gap * gap * (marks[row] > 0 ? 0.25 : 1);
        // The trace that is added decides once no row with a shortfall is left.
        shortfalls[row] += (teaching.trust[row] + 1e-9) * (size + 1e-6);
      }
    }
    return shortfalls;
  }

  /** Takes the best of `candidates` one after the other, each judged as if those before it had been added or dropped. */
  *choose(
    candidates: Int32Array,
    count: number,
    adding: boolean,
    admits: (row: number) => boolean = () => true,
  ): Work<Pick[]> {
    const forLines = new Float64Array(candidates.length);
    for (const student of this.linears) {
      for (const [place, value] of student.valuesOf(candidates).entries())
        forLines[place] += (adding ? LINEAR_SAY : -LINEAR_SAY) * value;
    }
    const gainOf = (place: number, trial: Trial): number =>
      this.forests.reduce((gain, student) => gain + student.gainOf(candidates[place], adding, trial), forLines[place]);
    const queue = new TinyQueue<{ place: number; gain: number; asOf: number }>(
      [],
      (a, b) => b.gain - a.gain || a.place - b.place,
    );
    for (let place = 0; place < candidates.length; place++) {
      queue.push({ place, gain: gainOf(place, "rough"), asOf: Number.NEGATIVE_INFINITY });
      if (place % TRIALS_PER_PAUSE === 0) yield (0.7 * place) / candidates.length;
    }
    const picks: Pick[] = [];
    // Gains mostly shrink as others are taken, so only the best is tried again. A long list is not after every pick.
    const patience = Math.floor(count / 50);
    for (let best = queue.pop(); best && picks.length < count; best = queue.pop()) {
      const { place, asOf } = best;
      if (asOf < picks.length - patience) queue.push({ place, gain: gainOf(place, "full"), asOf: picks.length });
      else if (admits(candidates[place])) {
        gainOf(place, "commit");
        picks.push({ row: candidates[place], helped: this.forests[0].helped });
        if (picks.length % TRIALS_PER_PAUSE === 0) yield 0.7 + (0.3 * picks.length) / count;
      }
    }
    return picks;
  }
}
