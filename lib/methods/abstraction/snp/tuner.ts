import { gather, indicesWhere } from "../../../base/indices.ts";
import { log } from "../../../base/portable-math.ts";
import { mean } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { Arena, float64At, int32At } from "../../../kernels/heap.ts";
import { softPrototypeKernels } from "../../../kernels/soft-prototypes.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import type { LabelledPoints } from "../../method.ts";

const CANDIDATES = 10;

/** Moves prototypes down the gradient of the soft nearest-prototype loss. The rows have an even number of columns. */
export class Tuner implements Disposable {
  /** How many prototypes share a row. Nearly all of a softmax sits on the nearest few. */
  readonly k: number;
  private readonly arena = new Arena();
  private readonly count: number;
  private readonly at: Record<
    | "rows"
    | "labels"
    | "prototypes"
    | "prototypeLabels"
    | "gradient"
    | "momentum"
    | "energy"
    | "candidates"
    | "batch"
    | "shares"
    | "scratch",
    number
  >;
  private momentumLeft = 1;
  private energyLeft = 1;

  constructor(
    private readonly data: LabelledPoints,
    start: LabelledPoints,
  ) {
    const { arena } = this;
    this.count = start.rows;
    this.k = Math.min(CANDIDATES, start.rows);
    this.at = {
      rows: arena.copy(data.values),
      labels: arena.copy(data.labels),
      prototypes: arena.copy(start.values),
      prototypeLabels: arena.copy(start.labels),
      gradient: arena.zeroed(start.values.byteLength),
      momentum: arena.zeroed(start.values.byteLength),
      energy: arena.zeroed(8 * start.rows),
      candidates: arena.reserve(4 * data.rows * this.k),
      batch: arena.reserve(4 * data.rows),
      shares: arena.reserve(8 * data.rows),
      scratch: arena.reserve(16 * this.k),
    };
  }

  prototypes(): LabelledPoints {
    return { ...this.read(this.at.prototypes), labels: int32At(this.at.prototypeLabels, this.count).slice() };
  }

  /** Lists each row's nearest prototypes. Where none is of its class, the nearest that is takes the last place. */
  *findCandidates(rows: Int32Array): Work<void> {
    const { k, data } = this;
    const prototypes = this.prototypes();
    const lists = yield* within(0, 0.9, neighborsOf(pickRows(data, rows), prototypes, k));
    const strays = indicesWhere(rows.length, (i) => {
      for (let place = i * k; place < (i + 1) * k; place++) {
        if (prototypes.labels[lists.rows[place]] === data.labels[rows[i]]) return false;
      }
      return true;
    });
    const strayRows = gather(rows, strays);
    const filter = { match: "same", queryKeys: gather(data.labels, strayRows), pointKeys: prototypes.labels } as const;
    const own = yield* within(0.9, 1, neighborsOf(pickRows(data, strayRows), prototypes, 1, filter));
    strays.forEach((i, stray) => {
      lists.rows[(i + 1) * k - 1] = own.rows[stray];
    });
    const candidates = int32At(this.at.candidates, data.rows * k);
    for (let i = 0; i < rows.length; i++) {
      for (let place = 0; place < k; place++) candidates[rows[i] * k + place] = lists.rows[i * k + place];
    }
  }

  /** The mean of -ln(floor + the share of a row that goes to its own class). */
  loss(rows: Int32Array, sharpness: number, floor: number): number {
    this.weigh(rows, sharpness, false, floor);
    return mean(float64At(this.at.shares, rows.length).map((share) => -log(floor + share)));
  }

  /** Adds these rows' pull on the prototypes: the gradient of their summed loss, over 2 x sharpness. */
  accumulate(rows: Int32Array, sharpness: number, floor: number): void {
    this.weigh(rows, sharpness, true, floor);
  }

  gradient(): Matrix {
    return this.read(this.at.gradient);
  }

  descend(rate: number): void {
    this.momentumLeft *= 0.9;
    this.energyLeft *= 0.99;
    this.bind();
    softPrototypeKernels().descend(
      this.at.momentum,
      this.at.energy,
      rate / (1 - this.momentumLeft),
      1 - this.energyLeft,
    );
  }

  /** Puts a prototype somewhere else, at rest. Candidates have to be found again afterwards. */
  reseat(prototype: number, place: Float64Array, label: number): void {
    const { at, data } = this;
    const offset = 8 * prototype * data.cols;
    float64At(at.prototypes + offset, data.cols).set(place);
    float64At(at.momentum + offset, data.cols).fill(0);
    int32At(at.prototypeLabels, this.count)[prototype] = label;
    const energy = float64At(at.energy, this.count);
    energy[prototype] = mean(energy);
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }

  private weigh(rows: Int32Array, sharpness: number, pull: boolean, floor: number): void {
    const { at, k } = this;
    int32At(at.batch, rows.length).set(rows);
    this.bind();
    softPrototypeKernels().weigh(
      at.batch,
      at.candidates,
      k,
      rows.length,
      sharpness,
      pull,
      floor,
      at.shares,
      at.scratch,
    );
  }

  private bind(): void {
    const { at, data, count } = this;
    softPrototypeKernels().bindSets(
      at.rows,
      at.labels,
      data.cols,
      at.prototypes,
      at.prototypeLabels,
      count,
      at.gradient,
    );
  }

  private read(pointer: number): Matrix {
    return { rows: this.count, cols: this.data.cols, values: float64At(pointer, this.count * this.data.cols).slice() };
  }
}
