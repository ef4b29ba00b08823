import { locateError } from "../base/errors.ts";
import { drive, type WorkOptions } from "../base/work.ts";
import { subset } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { tableColumns, type Writable, writableRows } from "../data/writable.ts";
import type { Split } from "../evaluation/folds.ts";
import { type Bytes, ZipBuilder } from "../formats/write/bytes.ts";
import { extensionOf, stemOf } from "../formats/write/formats.ts";
import { checkFormat, type WriteOptions, writeDataset } from "../formats/write/write-dataset.ts";
import { type PipelineInput, readPipeline } from "../pipeline/file.ts";
import { reducedInPlace } from "../pipeline/reduced-table.ts";
import { resolvePipeline } from "../pipeline/resolve.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { fitTask } from "../tasks/task.ts";
import { seedOfFold } from "./cross-validate.ts";
import { numberedAfresh } from "./reduce.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

const FITTING_SHARE = 0.8;

/**
 * A zip of every fold's training rows, test rows and reduced training rows, named as KEEL does:
 * iris-5-1tra.csv, iris-5-1tst.csv and iris-5-1red.csv. They are the sets that cross-validation with this seed scores.
 */
export async function exportFolds(
  source: LoadedDataset,
  splits: readonly Split[],
  pipeline: PipelineInput,
  options: RunOptions & HostOptions & WriteOptions = {},
): Promise<Bytes> {
  const { executor = new InProcessExecutor(), format = "csv", signal, onProgress } = options;
  checkFormat(format);
  const data = numberedAfresh(source);
  const steps = resolvePipeline(readPipeline(pipeline));
  const fits = await runAll(
    splits.map(({ train }, fold) => async (control: WorkOptions) => {
      try {
        return await executor.run(
          fitTask(subset(data, train), steps, seedOfFold(steps, seedOf(options), fold)),
          control,
        );
      } catch (error) {
        throw locateError(error, `Fold ${fold + 1}`);
      }
    }),
    { signal, onProgress: (fraction) => onProgress?.(FITTING_SHARE * fraction) },
  );

  const zip = new ZipBuilder();
  const notices = new Set<string>();
  const writing = { ...options, onProgress: undefined, onNotice: (notice: string) => notices.add(notice) };
  const whole = withoutFoldColumn(data);
  for (const [fold, { train, test }] of splits.entries()) {
    const reduced = reducedInPlace(data, fits[fold].output, fits[fold].stages);
    for (const notice of reduced.notices) notices.add(notice);
    const parts = { tra: writableRows(whole, train), tst: writableRows(whole, test), red: withoutFoldColumn(reduced) };
    for (const [part, rows] of Object.entries(parts)) {
      const name = `${stemOf(data.name)}-${splits.length}-${fold + 1}${part}${extensionOf(format)}`;
      await drive(zip.addBytes(name, await writeDataset(rows, writing)), { signal });
    }
    onProgress?.(FITTING_SHARE + ((1 - FITTING_SHARE) * (fold + 1)) / splits.length);
  }
  for (const notice of notices) options.onNotice?.(notice);
  return zip.finish();
}

/** The file names give the folds, and another tool would take the column for a feature. */
function withoutFoldColumn(data: Writable): Writable {
  const { table, roles } = data;
  const others = [...roles.keys()].filter((j) => roles[j] !== "fold");
  return { ...data, roles: others.map((j) => roles[j]), table: tableColumns(table, others) };
}
