import { UsageError } from "../base/errors.ts";
import type { NoticeOptions } from "../base/notice.ts";
import { drive } from "../base/work.ts";
import type { Column } from "../data/table.ts";
import { readTable } from "../formats/read-dataset.ts";
import { DEFAULT_MISSING, type ReadInput, type ReadOptions } from "../formats/read-options.ts";
import { type AppliedModel, applyModel } from "./apply-model.ts";
import type { FittedModel } from "./fitted-model.ts";

const READING_SHARE = 0.3;

/** Reads a file as the model's training data was read, and predicts every row. `options` win over the model. */
export async function predictFile(
  fitted: FittedModel,
  input: ReadInput,
  options: ReadOptions & NoticeOptions = {},
): Promise<AppliedModel> {
  const { name = "data", signal, onProgress } = options;
  const table = await readForModel(fitted, input, {
    ...options,
    onProgress: (fraction) => onProgress?.(READING_SHARE * fraction),
  });
  for (const notice of table.noticed) options.onNoticed?.(notice);
  const applied = await drive(applyModel(fitted, { name, table }), {
    signal,
    onProgress: (fraction) => onProgress?.(READING_SHARE + (1 - READING_SHARE) * fraction),
  });
  return { ...applied, notices: [...table.notices, ...applied.notices] };
}

/** A few new rows are a poor guide to the types and to what marks a gap. The model knows better. */
export function knownToModel(
  { columns, model }: FittedModel,
  options: ReadOptions,
): Pick<ReadOptions, "missing" | "types"> {
  const words = new Set([...columns.flatMap(({ categories = [] }) => categories), ...model.prototypes.classes]);
  const missing = options.missing ?? DEFAULT_MISSING.filter((marker) => !words.has(marker));
  const types = options.types ?? {
    numeric: columns.flatMap(({ name, categories }) => (categories ? [] : [name])),
    nominal: columns.flatMap(({ name, categories }) => (categories ? [name] : [])),
  };
  return { missing, types };
}

async function readForModel(fitted: FittedModel, input: ReadInput, options: ReadOptions): ReturnType<typeof readTable> {
  const { missing, types } = knownToModel(fitted, options);
  const numeric = new Set(types?.numeric);
  // With every column ignored, the reader refuses none for its contents: that matters only in those that the model uses.
  const lenient = { ...options, missing, ignore: ["*"] };
  for (const header of options.header === undefined ? [undefined, true, false] : [options.header]) {
    try {
      const table = await readTable(input, { ...lenient, types, header });
      const isFaulty = ({ name, type }: Column): boolean => type !== "numeric" && numeric.has(name);
      if (!table.columns.some(isFaulty)) return table;
      // Only the reader knows which cell is at fault, since it knows how the file spells its numbers.
      const ignore = table.columns.flatMap((column, j) => (isFaulty(column) ? [] : [j]));
      return await readTable(input, { ...lenient, types, header, ignore });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  // A column is missing. applyModel says so better than the reader, or finds that a sparse file only left it out.
  return readTable(input, lenient);
}
