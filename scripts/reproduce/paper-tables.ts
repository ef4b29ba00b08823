// Runs a table of printed/papers.ts, and states it as Markdown.
import { readFileSync } from "node:fs";
import { sequence } from "../../lib/base/indices.ts";
import { Random } from "../../lib/base/random.ts";
import { mean } from "../../lib/base/summaries.ts";
import { type Dataset, featureNames, subset } from "../../lib/data/dataset.ts";
import { type Split, splitsOf, stratifiedFolds } from "../../lib/evaluation/folds.ts";
import { readDataset } from "../../lib/formats/read-dataset.ts";
import { crossValidate, drawsColumns } from "../../lib/jobs/cross-validate.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import { fitTask } from "../../lib/tasks/task.ts";
import { requireSets } from "../../lib/testing/public-data.ts";
import { stepsOf } from "../../lib/testing/run.ts";
import type { PaperTable, TestSet } from "./printed/papers.ts";

/** One draw of random columns can differ from the next by 8 points on these small sets. */
const DRAWS = 10;
/** Past this many sets, a table gets a row for each, and their mean. */
const MOST_COLUMNS = 6;

interface Trial {
  data: Dataset;
  splits: Split[];
  protocol: string;
}

async function prepare({ folds, shuffled }: PaperTable, set: TestSet, path: string): Promise<Trial> {
  const read = await readDataset(readFileSync(path), { name: set.name, image: set.image });
  const data = shuffled ? subset(read, new Random(0).permutation(read.rows)) : read;
  if (folds === "none") return { data, splits: [], protocol: "one fit on all rows" };
  const own = typeof folds === "number" || shuffled ? null : read.folds;
  const count = typeof folds === "number" ? folds : 5;
  const splits = splitsOf(own ?? stratifiedFolds(data, count, 0));
  const protocol = own ? "KEEL's five folds" : `${count} ${data.classes.length > 0 ? "stratified" : "random"} folds`;
  if (folds === "first") return { data, splits: [splits[0]], protocol: `fitted on the first of ${protocol}` };
  return { data, splits, protocol };
}

async function measure(
  table: PaperTable,
  { data, splits }: Trial,
  text: string,
  executor: Executor,
): Promise<number[]> {
  const steps = stepsOf(text);
  const names = Object.keys(table.figures) as (keyof PaperTable["figures"])[];
  if (splits.length === 0) {
    const { output } = await executor.run(fitTask(data, steps, 0));
    return names.map((name) => (name === "rowsOut" ? output.rows : featureNames(output).length));
  }
  const measures = names.filter((name) => name !== "rowsOut" && name !== "featuresOut" && name !== "reduction");
  const runs = await Promise.all(
    Array.from(sequence(steps.some(drawsColumns) ? DRAWS : 1), (draw) =>
      crossValidate(data, splits, steps, { executor, measures, seed: draw * splits.length }),
    ),
  );
  return names.map((name) => mean(runs.map((run) => ({ ...run, ...run.measures })[name] ?? Number.NaN)));
}

export async function runPaperTable(table: PaperTable, folder: string, executor: Executor): Promise<string> {
  const { sets } = table;
  const paths = requireSets(
    folder,
    sets.map(({ name }) => name),
  );
  const trials = await Promise.all(sets.map((set, place) => prepare(table, set, paths[place])));
  const show = (figures: number[]): string =>
    Object.values(table.figures)
      .map((decimals, place) => figures[place].toFixed(decimals))
      .join(" / ");
  const isTall = sets.length > MOST_COLUMNS;
  const rows = await Promise.all(
    Object.entries(table.pipelines).map(async ([pipeline, printed]) => {
      const found = await Promise.all(
        sets.map(({ before = table.before, keep }, place) => {
          const text = [before, pipeline.replaceAll("KEEP", String(keep))].filter(Boolean).join(" | ");
          return printed[place] === null ? null : measure(table, trials[place], text, executor);
        }),
      );
      const cells = found.map((figures, place) =>
        figures ? `${show(figures)}${printed[place] ? ` (${printed[place]})` : ""}` : "",
      );
      const means = isTall ? [mean(found.map((figures) => figures?.[0] ?? Number.NaN)).toFixed(2)] : [];
      return [`\`${pipeline.replaceAll(" keep=KEEP", "").replaceAll("|", "\\|")}\``, ...cells, ...means];
    }),
  );
  const grid = [["", ...sets.map(headingOf), ...(isTall ? ["mean"] : [])], ...rows];
  const lines = isTall ? grid[0].map((_, column) => grid.map((row) => row[column])) : grid;
  lines.splice(1, 0, ["---", ...lines[0].slice(1).map(() => "--:")]);
  return [`## ${table.id}`, captionOf(table, trials), lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")].join(
    "\n\n",
  );
}

function headingOf({ name, keep, before }: TestSet): string {
  return [name, keep && `keep=${keep}`, before === "" ? "unscaled" : before].filter(Boolean).join(", ");
}

function captionOf({ title, before, shuffled, source, sets, pipelines }: PaperTable, trials: Trial[]): string {
  const protocols = [...new Set(trials.map(({ protocol }) => protocol))];
  const usersOf = (protocol: string): string =>
    sets.flatMap(({ name }, place) => (trials[place].protocol === protocol ? [name] : [])).join(", ");
  const how = protocols.map((protocol) => (protocols.length > 1 ? `${protocol} (${usersOf(protocol)})` : protocol));
  return [
    `${title}${before ? `, after \`${before}\`` : ""}${shuffled ? ", on shuffled rows" : ""}: ${how.join("; ")}.`,
    Object.keys(pipelines).some((pipeline) => stepsOf(pipeline.replaceAll("KEEP", "1")).some(drawsColumns)) &&
      `Random columns are the mean of ${DRAWS} draws a fold.`,
    source && `In brackets: ${source}`,
  ]
    .filter(Boolean)
    .join("\n");
}
