// KEEL publishes a k-fold partition as the files name-k-1tra.dat, name-k-1tst.dat, name-k-2tra.dat and so on.
import { listNames } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { readArff } from "./arff.ts";
import { readArffHeader } from "./arff-header.ts";
import { toUtf8 } from "./encoding.ts";
import { linesOf } from "./lines.ts";
import { type Parsed, quoted, Reading } from "./reading.ts";
import type { Entry } from "./zip.ts";

export interface FoldFiles<File> {
  /** Of the test file. */
  name: string;
  test: File;
  train?: File;
}

const FOLD_FILE = /^(.*-(\d+)\w*?)-(\d+)(tra|tst)\.dat(?:\.gz)?$/i;

/** In the order of the folds, or null if none of the entries is such a file. */
export function findFoldFiles(entries: readonly Entry[], reading: Reading): FoldFiles<Entry>[] | null {
  const files = entries.flatMap((entry) => {
    const [, set, count, fold, part] = FOLD_FILE.exec(entry.name) ?? [];
    return set ? [{ entry, set, count: Number(count), fold: Number(fold), part: part.toLowerCase() }] : [];
  });
  if (files.length === 0) return null;
  const sets = [...new Set(files.toSorted((a, b) => a.count - b.count).map(({ set }) => set))];
  const stems = new Set(sets.map((set) => set.replace(/^.*\/|-\d+\w*$/g, "")));
  if (stems.size > 1)
    throw reading.error(`holds the folds of several data sets: ${listNames([...stems])}. Give one at a time.`);
  if (sets.length > 1)
    reading.note({
      kind: "partition-chosen",
      level: "info",
      text: `Of ${sets.length} partitions into folds, ${quoted(sets[0])} is read.`,
    });
  const own = files.filter(({ set }) => set === sets[0]);
  const folds: FoldFiles<Entry>[] = [];
  for (let fold = 1; fold <= Math.max(2, own[0].count); fold++) {
    const [test, train] = ["tst", "tra"].map(
      (part) => own.find((file) => file.fold === fold && file.part === part)?.entry,
    );
    if (!test) {
      const advice = "Give all the folds, or one training file alone with its partner as the test file.";
      throw reading.error(`lacks ${quoted(`${sets[0]}-${fold}tst.dat`)}. ${advice}`);
    }
    folds.push({ name: test.name, test, train });
  }
  return folds;
}

interface Part {
  header: string;
  rows: string[];
}

function* splitFile(bytes: Uint8Array, reading: Reading, check: boolean): Work<Part> {
  const text = yield* toUtf8(bytes, reading, reading.options.encoding);
  const fault = check && (yield* readArff(text, reading)).grid.columns.find((column) => column.fault)?.fault;
  if (fault) throw fault();
  const { dataStart } = readArffHeader(text, reading);
  const rows = Array.from(linesOf(text, dataStart), (line) => line.text.trim()).filter((line) => /^[^%]/.test(line));
  return { header: new TextDecoder().decode(text.subarray(0, dataStart)), rows };
}

/** One table of all test rows, with a column that says which fold each is from. */
export function* readFolds(folds: readonly FoldFiles<Uint8Array>[], reading: Reading): Work<Parsed> {
  const { encoding, missing, types, limits } = reading.options;
  const [tests, trains]: Part[][] = [[], []];
  for (const [i, { name, test, train }] of folds.entries()) {
    // Each test file is read by itself first, so that a fault is reported at its own line.
    const own = new Reading({ name, encoding, missing, types, limits });
    const [from, to] = [i, i + 1].map((done) => (0.6 * done) / folds.length);
    tests.push(yield* within(from, to, splitFile(test, own, true)));
    if (train) trains.push(yield* within(to, to, splitFile(train, own, false)));
  }
  const columnsOf = ({ header }: Part): string =>
    header
      .match(/^\s*@attribute\s+[^\s{]+/gim)
      ?.map((line) => line.trim())
      .join() ?? "";
  const odd = tests.findIndex((test) => columnsOf(test) !== columnsOf(tests[0]));
  if (odd >= 0)
    throw reading.error(`has other attributes in ${quoted(folds[odd].name)} than in ${quoted(folds[0].name)}.`);

  const [testRows, trainRows] = [tests, trains].map((parts) => parts.map(({ rows }) => rows));
  const order = trains.length === tests.length ? interleave(testRows, trainRows) : null;
  if (!order)
    reading.note({
      kind: "row-order",
      level: "info",
      text: "The rows are those of the test files, one fold after another: the training files give no other order.",
    });
  const taken = tests.map(() => 0);
  const lines = (order ?? testRows.flatMap((rows, fold) => rows.map(() => fold))).map(
    (fold) => `${testRows[fold][taken[fold]++]},${fold + 1}`,
  );
  const header = tests[0].header.replace(/^[ \t]*@data\b/im, "@attribute fold integer\n@data");
  const parsed = yield* within(
    0.6,
    1,
    readArff(new TextEncoder().encode(`${header}\n${lines.join("\n")}`), reading, true),
  );
  return { ...parsed, hints: { ...parsed.hints, fold: parsed.grid.cols - 1 } };
}

/**
 * The fold of each row, in an order of which every training file is a subsequence; methods that depend on row order
 * then see what they would see in KEEL. Equal rows in different folds can mislead, hence the backtracking.
 */
function interleave(tests: readonly string[][], trains: readonly string[][]): number[] | null {
  const total = tests.reduce((sum, rows) => sum + rows.length, 0);
  if (trains.some((rows, fold) => rows.length !== total - tests[fold].length)) return null;
  const order: number[] = [];
  const taken = tests.map(() => 0);
  const comesNext = (fold: number): boolean =>
    taken[fold] < tests[fold].length &&
    trains.every((rows, other) => other === fold || rows[order.length - taken[other]] === tests[fold][taken[fold]]);
  for (let fold = 0, steps = 0; order.length < total; steps++) {
    while (fold < tests.length && !comesNext(fold)) fold++;
    if (fold < tests.length) {
      order.push(fold);
      taken[fold]++;
      fold = 0;
      continue;
    }
    const last = order.pop();
    if (last === undefined || steps > 20 * total) return null;
    taken[last]--;
    fold = last + 1;
  }
  return order;
}
