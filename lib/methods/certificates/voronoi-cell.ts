import type { Matrix } from "../../data/matrix.ts";
import { squaredDistance } from "../../neighbors/distance.ts";

const TOLERANCE = 1e-7;
const LEAST_PIVOT = 1e-11;
const FREE = -1;

/** The planes halfway between a centre and other rows: a unit normal each, and twice the distance from the centre. */
export interface Walls extends Matrix {
  readonly offsets: Float64Array;
}

/** The walls between one row of `points` and `others`. Null if one of those is at the centre itself. */
export function wallsAround(points: Matrix, centre: number, others: Int32Array): Walls | null {
  const { cols, values: source } = points;
  const rows = others.length;
  const values = new Float64Array(rows * cols);
  const offsets = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    const length = Math.sqrt(squaredDistance(points, centre, points, others[row]));
    if (length === 0) return null;
    offsets[row] = length;
    for (let j = 0; j < cols; j++) {
      values[row * cols + j] = (source[others[row] * cols + j] - source[centre * cols + j]) / length;
    }
  }
  return { rows, cols, values, offsets };
}

/**
 * The space inside some walls, explored by the simplex method: a position moves from vertex to vertex as far in a
 * direction as it can go. It starts at the centre, held by no wall.
 */
export class VoronoiCell {
  /** The numbers handled so far. */
  work = 0;
  private readonly position: Float64Array;
  /** How far the position is from each wall. */
  private readonly room: Float64Array;
  /** Row i is the move that leaves wall `holding[i]` outwards and stays on the other holding walls. */
  private readonly edges: Float64Array;
  private readonly holding: Int32Array;
  private readonly rates: Float64Array;

  constructor(private readonly walls: Walls) {
    const { rows, cols, offsets } = walls;
    this.position = new Float64Array(cols);
    this.room = offsets.slice();
    this.edges = new Float64Array(cols * cols).map((_, at) => Number(at % (cols + 1) === 0));
    this.holding = new Int32Array(cols).fill(FREE);
    this.rates = new Float64Array(rows);
  }

  /** Whether one of `others` cuts a piece off the cell. Gives up, with null, after `mostWork`. */
  isCutBy(others: Walls, mostWork: number): boolean | null {
    const waiting = Array.from({ length: others.rows }, (_, wall) => wall);
    while (waiting.length > 0) {
      if (!this.climb(others, waiting[0], mostWork)) return this.work > mostWork ? null : true;
      // This vertex settles every wall that it lies farthest towards.
      let left = 0;
      for (const wall of waiting) {
        if (this.risingEdge(others, wall, false) >= 0) waiting[left++] = wall;
        else if (!(along(others, wall, this.position, 0) <= others.offsets[wall] * (1 + TOLERANCE))) return true;
      }
      waiting.length = left;
    }
    return false;
  }

  /** No wall at a larger squared offset can cut the cell. Infinite if the cell is open, or after `mostWork`. */
  squaredExtent(mostWork: number): number {
    const { cols } = this.walls;
    const axis = { rows: 1, cols, values: new Float64Array(cols), offsets: new Float64Array(1) };
    const extents = new Float64Array(cols);
    for (const sign of [1, -1]) {
      for (let j = 0; j < cols; j++) {
        axis.values.fill(0)[j] = sign;
        if (!this.climb(axis, 0, mostWork)) return Number.POSITIVE_INFINITY;
        extents[j] = Math.max(extents[j], sign * this.position[j]);
      }
    }
    return extents.reduce((total, extent) => total + extent * extent, 0);
  }

  /** Goes as far towards a wall of `others` as the cell allows. False if there is no end, or after `mostWork`. */
  private climb(others: Walls, wall: number, mostWork: number): boolean {
    for (let steps = 0; this.work <= mostWork; steps++) {
      // Where many walls meet in a vertex, only Bland's rule is sure not to go round in circles.
      const edge = this.risingEdge(others, wall, steps > 10 * others.cols);
      if (edge < 0) return true;
      if (!this.follow(edge, Math.sign(along(others, wall, this.edges, edge)))) return false;
    }
    return false;
  }

  /** An edge that leads farther towards a wall, or -1: the steepest, or that of the lowest holding wall. */
  private risingEdge(others: Walls, wall: number, lowest: boolean): number {
    const { holding, edges } = this;
    let best = -1;
    let steepest = 0;
    for (let edge = 0; edge < holding.length; edge++) {
      const slope = along(others, wall, edges, edge);
      const rise = holding[edge] === FREE ? Math.abs(slope) : -slope;
      if (!(rise > TOLERANCE)) continue;
      if (best < 0 || (lowest ? holding[edge] < holding[best] : rise > steepest)) {
        best = edge;
        steepest = rise;
      }
    }
    this.work += edges.length;
    return best;
  }

  /** Moves along an edge to the first wall in the way. False if there is none. */
  private follow(edge: number, sign: number): boolean {
    const { walls, room, rates, edges, position } = this;
    const { rows, cols } = walls;
    let blocking = -1;
    let length = Number.POSITIVE_INFINITY;
    for (let wall = 0; wall < rows; wall++) {
      const rate = sign * along(walls, wall, edges, edge);
      rates[wall] = rate;
      if (rate > LEAST_PIVOT && room[wall] < length * rate && !this.holding.includes(wall)) {
        blocking = wall;
        length = room[wall] / rate;
      }
    }
    this.work += (rows + cols) * cols;
    if (blocking < 0) return false;
    for (let wall = 0; wall < rows; wall++) room[wall] = Math.max(0, room[wall] - length * rates[wall]);
    for (let j = 0; j < cols; j++) {
      position[j] += sign * length * edges[edge * cols + j];
      edges[edge * cols + j] /= sign * rates[blocking];
    }
    for (let other = 0; other < cols; other++) {
      const drift = other === edge ? 0 : along(walls, blocking, edges, other);
      for (let j = 0; j < cols; j++) edges[other * cols + j] -= drift * edges[edge * cols + j];
    }
    this.holding[edge] = blocking;
    return true;
  }
}

function along({ cols, values }: Walls, wall: number, vectors: Float64Array, vector: number): number {
  let total = 0;
  for (let j = 0; j < cols; j++) total += values[wall * cols + j] * vectors[vector * cols + j];
  return total;
}
