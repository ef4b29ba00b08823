import { indicesWhere, sequence } from "../../../base/indices.ts";
import { exp, log } from "../../../base/portable-math.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { type Arena, float32At } from "../../../kernels/heap.ts";
import { inHalves } from "../../../kernels/sidekick.ts";
import { softPrototypeKernels } from "../../../kernels/soft-prototypes.ts";
import { placeAmong, type Warp } from "../../learned-map.ts";
import { type Layer, type Pace, padded, writeRows } from "../soft/space.ts";
import { FREE_SHARE } from "../soft/tuning.ts";
import { Dials } from "./dials.ts";
import { MOST_KNOTS } from "./warp.ts";

const SLOTS = padded(MOST_KNOTS + 1);
const BATCHES_PER_BEND = 8;
const RATE = 0.05;
const TETHER = 0.05;

/** The rows under a warp that is itself tuned: the rises between its knots change, and its ends stay. */
export class Bending {
  readonly warp: Warp;
  /** The logarithm of each rise, but for a factor per column. */
  private readonly rises: Dials;
  private readonly bent: Int32Array;
  private readonly at: Record<"places" | "heights" | "pulls" | "bent" | "seatPlaces" | "seatList", number>;
  private batches = 0;
  private momentumLeft = 1;
  private energyLeft = 1;

  constructor(
    arena: Arena,
    parts: Matrix[],
    { knots, heights }: Warp,
    private readonly stack: Layer,
    private readonly seats: number,
  ) {
    const { width } = stack;
    this.warp = { knots, heights: heights.map((column) => column.slice()) };
    this.bent = indicesWhere(knots.length, (j) => knots[j].length > 2);
    const rises = new Float32Array(width * SLOTS);
    for (const j of this.bent) {
      for (let i = 1; i < knots[j].length; i++) rises[j * SLOTS + i] = log(heights[j][i] - heights[j][i - 1]);
    }
    this.rises = new Dials(arena, rises, RATE, TETHER);
    this.at = {
      places: arena.zeroed(4 * width * parts.reduce((rows, part) => rows + part.rows, 0)),
      heights: arena.zeroed(rises.byteLength),
      pulls: arena.zeroed(rises.byteLength),
      bent: arena.copy(this.bent),
      seatPlaces: arena.zeroed(4 * width * seats),
      seatList: arena.copy(sequence(seats)),
    };
    let pointer = this.at.places;
    for (const part of parts) {
      writeRows(part, pointer, (value, j) => placeAmong(knots[j], value));
      pointer += 4 * width * part.rows;
    }
    this.publish();
  }

  /** Puts the listed rows into the stack, after the prototypes. */
  load(list: number, count: number): void {
    const { points, width } = this.stack;
    const { places, heights } = this.at;
    inHalves(count, 16 * width, (kernels, first, own) =>
      kernels.warpRows(places, width, list + 4 * first, own, heights, SLOTS, points + 4 * (this.seats + first) * width),
    );
  }

  isBending({ done }: Pace): boolean {
    return done < FREE_SHARE && this.bent.length > 0;
  }

  /** Adds the pulls on the stack's prototypes and rows to those on the knots. */
  gather(list: number, count: number): void {
    const { at, stack, seats, bent } = this;
    const { width } = stack;
    if (this.batches++ === 0) this.locatePrototypes();
    inHalves(bent.length, 20 * (count + seats), ({ pullKnots }, first, own) => {
      const columns = at.bent + 4 * first;
      pullKnots(at.places, width, list, count, stack.pulls + 4 * seats * width, columns, own, SLOTS, at.pulls);
      pullKnots(at.seatPlaces, width, at.seatList, seats, stack.pulls, columns, own, SLOTS, at.pulls);
    });
  }

  /** Now and then, follows the gathered pulls. The prototypes keep their values, and so move with the warp. */
  descend({ done }: Pace): void {
    const { at, stack, seats } = this;
    if (this.batches % BATCHES_PER_BEND !== 0) return;
    this.locatePrototypes();
    this.pullRises();
    this.momentumLeft *= 0.9;
    this.energyLeft *= 0.99;
    this.rises.descend({
      done,
      fade: (1 - done / FREE_SHARE) / (1 - this.momentumLeft),
      energyBias: 1 - this.energyLeft,
    });
    this.rebuild();
    softPrototypeKernels().warpRows(at.seatPlaces, stack.width, at.seatList, seats, at.heights, SLOTS, stack.points);
  }

  private locatePrototypes(): void {
    const { points, width } = this.stack;
    const { heights } = this.warp;
    const cells = float32At(points, this.seats * width);
    const places = float32At(this.at.seatPlaces, cells.length);
    for (let first = 0; first < cells.length; first += width) {
      for (let j = 0; j < heights.length; j++) places[first + j] = placeAmong(heights[j], cells[first + j]);
    }
  }

  /** A rise lifts the knots after it, and squeezes all of them so that the top stays. */
  pullRises(): Float32Array {
    const onKnots = float32At(this.at.pulls, this.stack.width * SLOTS);
    const { pulls } = this.rises.views();
    for (const j of this.bent) {
      const heights = this.warp.heights[j];
      const top = heights.length - 1;
      let squeeze = 0;
      for (let i = 1; i <= top; i++)
        squeeze += (onKnots[j * SLOTS + i] * (heights[i] - heights[0])) / (heights[top] - heights[0]);
      for (let i = top, lift = 0; i > 0; i--) {
        lift += onKnots[j * SLOTS + i];
        pulls[j * SLOTS + i] = (lift - squeeze) * (heights[i] - heights[i - 1]);
      }
    }
    onKnots.fill(0);
    return pulls;
  }

  private rebuild(): void {
    const { values } = this.rises.views();
    const climbed = new Float64Array(MOST_KNOTS);
    for (const j of this.bent) {
      const heights = this.warp.heights[j];
      const top = heights.length - 1;
      for (let i = 1; i <= top; i++) climbed[i] = climbed[i - 1] + exp(values[j * SLOTS + i]);
      for (let i = 1; i < top; i++) heights[i] = heights[0] + ((heights[top] - heights[0]) * climbed[i]) / climbed[top];
    }
    this.publish();
  }

  private publish(): void {
    const table = float32At(this.at.heights, this.stack.width * SLOTS);
    for (const [j, heights] of this.warp.heights.entries()) table.set(heights, j * SLOTS);
  }
}
