import type { Stage } from "./run-step.ts";

/** A larger one would be pushed out by the next fold's before it was of use, and hold its memory until then. */
const MOST_STAGE_BYTES = 2e8;

/** The results of pipelines' leading steps, so that changing a later step does not redo them. */
export class StageCache {
  /** In order of last use. */
  private readonly stages = new Map<string, Stage>();
  private bytes = 0;

  constructor(private readonly mostBytes = 400e6) {}

  get(key: string): Stage | undefined {
    const stage = this.stages.get(key);
    if (stage && this.stages.delete(key)) this.stages.set(key, stage);
    return stage;
  }

  set(key: string, stage: Stage): void {
    if (this.stages.has(key) || sizeOf(stage) > Math.min(this.mostBytes, MOST_STAGE_BYTES)) return;
    this.stages.set(key, stage);
    this.bytes += sizeOf(stage);
    for (const [oldKey, old] of this.stages) {
      if (this.bytes <= this.mostBytes) break;
      this.stages.delete(oldKey);
      this.bytes -= sizeOf(old);
    }
  }

  /** Drops the stages whose cells lie in one of these buffers. */
  forget(buffers: readonly ArrayBufferLike[]): void {
    for (const [key, stage] of this.stages) {
      const { output } = stage;
      if (![output, output.records].some((cells) => cells && buffers.includes(cells.values.buffer))) continue;
      this.stages.delete(key);
      this.bytes -= sizeOf(stage);
    }
  }
}

function sizeOf({ output, map }: Stage): number {
  return output.values.byteLength + 24 * output.rows + 64 * output.cols + (map?.into.byteLength ?? 0) + 1000;
}
