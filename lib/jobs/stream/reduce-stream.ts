import { DataError } from "../../base/errors.ts";
import type { NoticeOptions } from "../../base/notice.ts";
import { drive, type WorkOptions } from "../../base/work.ts";
import { type Batch, readBatches } from "../../formats/read-batches.ts";
import { readDataset } from "../../formats/read-dataset.ts";
import type { ReadInput, ReadOptions } from "../../formats/read-options.ts";
import type { FittedModel } from "../../model/fitted-model.ts";
import { withKnownToModel } from "../../model/known-to-model.ts";
import type { PipelineInput } from "../../pipeline/file.ts";
import type { ReduceResult } from "../reduce.ts";
import { type RunOptions, seedOf } from "../run-options.ts";
import { OnePassRun } from "./one-pass-run.ts";
import { planStream } from "./plan.ts";

export interface StreamOptions extends ReadOptions, RunOptions, NoticeOptions {
  /** drhc, ib2 or aib2, and perhaps a classifier. With `resume`, by default the model's own. */
  pipeline?: PipelineInput;
  /** A model to continue. Its prototypes are the start, and its transforms apply to the new rows. */
  resume?: FittedModel;
  /** The number of bytes to come. Without it, `onProgress` is not called. */
  size?: number;
  /** Called after each batch with the totals so far. */
  onRows?: (rows: number, prototypes: number) => void;
  /** Receives notices as they arise, which may be long before the result has them. */
  onNotice?: (notice: string) => void;
}

/**
 * Reduces delimited text of any length, holding only a batch of rows and the prototypes.
 * The result is that of `reduce` with shuffle=false.
 */
export function reduceStream(chunks: AsyncIterable<Uint8Array>, options: StreamOptions): Promise<ReduceResult> {
  const { size, onProgress } = options;
  async function* counted(): AsyncGenerator<Uint8Array> {
    let received = 0;
    for await (const chunk of chunks) {
      if (size) onProgress?.(Math.min(1, received / size));
      received += chunk.length;
      yield chunk;
    }
    if (size) onProgress?.(1);
  }
  return reduceBatches(readBatches(counted(), readOptionsOf(options)), options, {});
}

/** As `reduceStream`, for a file of any format that fits in memory. */
export function reduceInFileOrder(input: ReadInput, options: StreamOptions): Promise<ReduceResult> {
  async function* whole(): AsyncGenerator<Batch> {
    yield { ...(await readDataset(input, readOptionsOf(options))), firstRow: 0 };
  }
  return reduceBatches(whole(), options, { onProgress: options.onProgress });
}

function readOptionsOf(options: StreamOptions): ReadOptions {
  const { resume, label = resume?.label ?? undefined } = options;
  return { ...(resume ? withKnownToModel(resume, options) : options), label, onProgress: undefined };
}

async function reduceBatches(
  batches: AsyncIterable<Batch>,
  options: StreamOptions,
  perBatch: Pick<WorkOptions, "onProgress">,
): Promise<ReduceResult> {
  const { pipeline, resume, signal, onRows, onNotice } = options;
  const seed = seedOf(options);
  const plan = planStream(pipeline, resume);
  const notices = new Set<string>();
  const notify = (notice: string): void => {
    if (!notices.has(notice)) onNotice?.(notice);
    notices.add(notice);
  };
  let run: OnePassRun | undefined;
  for await (const batch of batches) {
    for (const notice of batch.noticed) options.onNoticed?.(notice);
    for (const notice of batch.notices) notify(notice);
    run ??= new OnePassRun(batch, plan, resume, notify);
    await drive(run.add(batch), { signal, ...perBatch });
    onRows?.(run.rowsRead, run.prototypeCount);
  }
  if (!run) throw new DataError(`${options.name ?? "The data"} has no rows.`);
  const result = await drive(run.finish(seed), { signal });
  return { ...result, notices: [...notices, ...result.notices] };
}
