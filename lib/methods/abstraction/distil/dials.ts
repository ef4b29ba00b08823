import { type Arena, float32At } from "../../../kernels/heap.ts";
import { softPrototypeKernels } from "../../../kernels/soft-prototypes.ts";
import type { Pace } from "../soft/space.ts";

/** Numbers of the space that are tuned each on its own, and drawn back toward where they started. */
export class Dials {
  readonly values: number;
  readonly pulls: number;
  private readonly count: number;
  private readonly at: Record<"home" | "momentum" | "energy", number>;

  /** `start` has a multiple of four values. */
  constructor(
    arena: Arena,
    start: Float32Array,
    private readonly rate: number,
    private readonly tether: number,
  ) {
    this.count = start.length;
    this.values = arena.copy(start);
    this.pulls = arena.zeroed(start.byteLength);
    this.at = {
      home: arena.copy(start),
      momentum: arena.zeroed(start.byteLength),
      energy: arena.zeroed(start.byteLength),
    };
  }

  /** Both last as long as the views of `heap()`. */
  views(): Record<"values" | "pulls", Float32Array> {
    return { values: float32At(this.values, this.count), pulls: float32At(this.pulls, this.count) };
  }

  descend({ fade, energyBias }: Pace): void {
    const { home, momentum, energy } = this.at;
    softPrototypeKernels().descendCells(
      this.values,
      this.pulls,
      momentum,
      energy,
      home,
      this.count,
      this.rate * fade,
      this.tether,
      energyBias,
    );
  }
}
