import { DataError, UsageError } from "../base/errors.ts";
import { type Notice, type NoticeOptions, setOption, withWords } from "../base/notice.ts";
import { countOf } from "../base/wording.ts";
import { drive } from "../base/work.ts";
import { readTable } from "../formats/read-dataset.ts";
import { READ_FORMATS, type ReadInput, type ReadOptions } from "../formats/read-options.ts";
import { type AppliedModel, applyModel } from "./apply-model.ts";
import { nameFinder } from "./code-rows.ts";
import type { FittedModel } from "./fitted-model.ts";
import { withKnownToModel } from "./known-to-model.ts";
import type { DetailOptions } from "./prediction-details.ts";

const READING_SHARE = 0.3;

/** Reads a file as the model's training data was read, and predicts every row. `options` win over the model. */
export async function predictFile(
  fitted: FittedModel,
  input: ReadInput,
  options: ReadOptions & NoticeOptions & DetailOptions = {},
): Promise<AppliedModel> {
  const { name = "data", signal, onProgress } = options;
  const table = await readForModel(fitted, input, {
    ...options,
    onProgress: (fraction) => onProgress?.(READING_SHARE * fraction),
  });
  for (const notice of table.noticed) options.onNoticed?.(notice);
  const applied = await drive(applyModel(fitted, { name, table, origin: table.origin }, options), {
    signal,
    onProgress: (fraction) => onProgress?.(READING_SHARE + (1 - READING_SHARE) * fraction),
  });
  return { ...applied, notices: [...table.notices, ...applied.notices] };
}

/** The new file need not be laid out as the training file was, so that layout is only tried first. */
async function readForModel(fitted: FittedModel, input: ReadInput, options: ReadOptions): ReturnType<typeof readTable> {
  const informed = withKnownToModel(fitted, options);
  const { format, delimiter, skipLines, header } = fitted.reading ?? {};
  const skips = Boolean(skipLines) && options.skipLines === undefined;
  const asTrained = {
    ...informed,
    format: options.format ?? READ_FORMATS.find((known) => known === format),
    delimiter: options.delimiter ?? delimiter,
    ...(skips && { skipLines, header: options.header ?? header }),
  };
  if (!format && !delimiter && !skips) return readTable(input, informed);
  try {
    const table = await readTable(input, asTrained);
    const find = nameFinder(table.columns.map(({ name }) => name));
    if (table.sparse || fitted.columns.every(({ name }) => find(name) >= 0)) {
      return skips ? { ...table, ...withWords([skippedNotice(skipLines as number), ...table.noticed]) } : table;
    }
  } catch (error) {
    if (!(error instanceof DataError || error instanceof UsageError)) throw error;
  }
  return readTable(input, informed);
}

function skippedNotice(lines: number): Notice {
  return {
    kind: "lines-skipped",
    level: "info",
    text: `Skipped ${countOf(lines, "line")} at the top, as in the training file.`,
    remedy: setOption("To read them", "skipLines", 0),
  };
}
