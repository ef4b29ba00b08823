import type { Notice } from "../../lib/base/notice.ts";
import { formatCount } from "../../lib/base/wording.ts";
import { stemOf } from "../../lib/formats/write/formats.ts";
import { reduceStream } from "../../lib/jobs/stream/reduce-stream.ts";
import { saveModel } from "../../lib/model/predict.ts";
import type { Control } from "../control.ts";
import { reworded } from "../page-words.ts";
import type { SourceFile } from "../source.ts";
import { type Download, write } from "../write.ts";

export interface Streamed {
  rowsIn: number;
  rowsOut: number;
  reduced: Download;
  model: SourceFile;
}

/** Reduces a file of any length in one pass. The updates say how far it has got, and what it has noticed. */
export async function stream(
  { file, pipeline, label }: { file: SourceFile; pipeline: string; label?: string },
  control: Control<{ status: string } | { notice: string }>,
): Promise<Streamed> {
  const { signal, onProgress, onUpdate } = control;
  const noticed: Notice[] = [];
  const result = await reduceStream(chunksOf(file.contents), {
    ...{ name: file.name, size: file.contents.size, pipeline, label, signal, onProgress },
    onRows: (rows, kept) => onUpdate({ status: `${formatCount(rows)} rows read, ${formatCount(kept)} kept` }),
    onNoticed: (notice) => noticed.push(notice),
    onNotice: (notice) => onUpdate({ notice: reworded([notice], noticed)[0] }),
  });
  const stem = stemOf(file.name);
  return {
    rowsIn: result.rowsIn,
    rowsOut: result.rowsOut,
    reduced: await write(
      result.dataset,
      `${stem}-reduced`,
      { format: "csv" },
      control,
      reworded(result.notices, noticed),
    ),
    model: { name: `${stem}-model.json`, contents: new Blob([saveModel(result)]) },
  };
}

/** Safari cannot iterate over a stream itself. */
async function* chunksOf(blob: Blob): AsyncGenerator<Uint8Array> {
  const reader = blob.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}
