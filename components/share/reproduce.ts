// A run as text that repeats it outside the page.
import type { ReadOptions } from "../../lib/formats/read-options.ts";
import { stemOf } from "../../lib/formats/write/formats.ts";
import type { Ties } from "../../workers/source.ts";
import { pipelineText } from "../pipeline/step-text.ts";
import type { Request } from "../results/run-store.ts";
import { commandLines, type Shell } from "./shells.ts";

type Described = Pick<Request, "run" | "summary">;

interface Input {
  file: string;
  options: ReadOptions;
  /** How to get the file, where the user does not have it. */
  hint: string[];
}

function inputOf({ run: { source }, summary: { name, image, tieColumns } }: Described): Input {
  const tied = Object.values(source.ties ?? {}).filter((column) => tieColumns.includes(column));
  const untied = (options: ReadOptions): ReadOptions =>
    tied.length === 0
      ? options
      : {
          ...options,
          ignore: [...new Set([...(options.ignore ?? []), ...tied])],
          features: options.features?.filter((column) => !tied.includes(column)),
        };
  if (source.kind === "files") return { file: source.name, options: untied(source.options), hint: [] };
  const file = `${stemOf(name)}.csv`;
  return {
    file,
    options: untied({ ...(image && { image }), ...(source.kind === "sample" && source.options) }),
    hint: [`Save ${file} first: Download, then "The data as it was read".`],
  };
}

function splittingOf({
  run: {
    validation: { folds, repeats, test, group, time },
  },
}: Described): { folds?: number; repeats?: number } & Ties {
  return test
    ? {}
    : {
        ...(folds !== null && { folds }),
        ...(repeats !== 1 && { repeats }),
        ...(group && { group }),
        ...(time && { time }),
      };
}

export function commandOf(request: Described, shell: Shell = "posix"): string {
  const { steps, seed, validation } = request.run;
  const { file, options, hint } = inputOf(request);
  const shared = [
    file.replace(/^-/, "./-"),
    "-p",
    pipelineText(steps),
    ...flagsOf({ seed: seed || undefined }),
    ...readFlagsOf(options),
  ];
  const commands = [
    ["pith", "reduce", ...shared, "-o", `${stemOf(file)}-reduced.csv`],
    [
      "pith",
      "compare",
      ...shared,
      ...flagsOf({ ...splittingOf(request), test: validation.test?.name, measure: validation.measure }),
    ],
  ];
  return [...hint.map((line) => `# ${line}`), ...commandLines(commands, shell)].join("\n");
}

function readFlagsOf({ format, label, fold, types, image, header, skipLines, ...plain }: ReadOptions): string[] {
  return flagsOf({
    ...plain,
    ...types,
    "input-format": format,
    "skip-lines": skipLines,
    header,
    label: label === null ? false : label,
    "fold-column": fold === null ? false : fold,
    image: image ? `${image.height}x${image.width}` : undefined,
    "image-order": image?.order,
  });
}

function flagsOf(values: Record<string, unknown>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === "boolean") return [`--${value ? "" : "no-"}${name}`];
    if (!Array.isArray(value)) return [`--${name}`, value === "\t" ? "tab" : String(value)];
    const items = value.map((item) => (String(item).includes(",") ? `"${item}"` : item));
    return items.length > 0 || name === "missing" ? [`--${name}`, items.join(",")] : [];
  });
}

export function codeOf(request: Described): string {
  const { source, steps, seed, validation } = request.run;
  const { file, options, hint } = inputOf(request);
  const json = JSON.stringify;
  const bytesOf = (name: string): string => `await readFile(${json(name)})`;
  const parts = source.kind === "files" && source.files.length > 1 ? source.files.map(({ name }) => name) : null;
  const bytes = parts
    ? `await Promise.all(${json(parts)}.map(async (name) => ({ name, bytes: await readFile(${json(`${file}/`)} + name) })))`
    : bytesOf(file);
  const { test, measure } = validation;
  const settings = Object.entries({ seed, ...splittingOf(request), ...(measure && { measures: [measure] }) }).map(
    ([name, value]) => `${name}: ${json(value)}`,
  );
  return [
    ...hint.map((line) => `// ${line}`),
    'import { readFile, writeFile } from "node:fs/promises";',
    'import { compare, readDataset, reduce, writeDataset } from "pith-workbench";',
    "",
    `const data = await readDataset(${bytes}, ${json({ name: file, ...options })});`,
    ...(test
      ? [`const test = await readDataset(${bytesOf(test.name)}, ${json({ name: test.name, ...test.options })});`]
      : []),
    `const pipeline = ${json(pipelineText(steps))};`,
    "",
    `const reduced = await reduce(data, pipeline, { seed: ${seed} });`,
    `await writeFile(${json(`${stemOf(file)}-reduced.csv`)}, await writeDataset(reduced.dataset));`,
    "",
    `const { results } = await compare([data], [pipeline], { ${[...settings, ...(test ? ["test"] : [])].join(", ")} });`,
    "console.log(results[0].measures);",
    "",
  ].join("\n");
}

/** The run from a pandas DataFrame. Only what concerns columns is passed on, since pandas writes the text. */
export function pythonOf(request: Described): string {
  const { steps, seed } = request.run;
  const { label, targets } = request.summary;
  const { file, options, hint } = inputOf(request);
  const { ignore, features, fold, types, image, missing, label: _, targets: __, ...layout } = options;
  const reader = Object.keys(layout).length === 0 ? /\.(csv|parquet)$/i.exec(file)?.[1].toLowerCase() : undefined;
  const stem = stemOf(file);
  const table = reader ? file : `${stem}-table.csv`;
  const advice = reader ? hint : [`Save ${table} first: Download, then "The data as it was read".`];
  const list = (words: readonly string[]): string => words.map((word) => JSON.stringify(word)).join(", ");
  const flags = [
    ...flagsOf({ seed: seed || undefined }),
    ...readFlagsOf({ label, targets, ignore, features, fold, types, image, missing }),
  ];
  const [model, reduced] = [`${stem}-model.json`, `${stem}-reduced.csv`];
  const predicts = label !== null || targets.length > 0;
  const outputs = ["-o", reduced, ...(predicts ? ["--model", model] : [])];
  return [
    PYTHON_HELPER,
    "",
    ...advice.map((line) => `# ${line}`),
    `df = pd.read_${reader ?? "csv"}(${JSON.stringify(table)})  # or any DataFrame with these columns`,
    `result = pith(df, ${list(["reduce", "-", "-p", pipelineText(steps), ...flags, ...outputs])})`,
    'kept = result["keptRows"]  # None for made prototypes',
    `small = pd.read_csv(${JSON.stringify(reduced)}) if kept is None else df.iloc[kept]`,
    ...(predicts
      ? ["", "new = df.head()", `predictions = pith(new, ${list(["predict", model, "-"])})["predictions"]`]
      : []),
    "",
  ].join("\n");
}

// With a number in each row, none is empty and passed over, so the positions that come back are the DataFrame's.
const PYTHON_HELPER = `import json, shutil, subprocess
import pandas as pd

def pith(df, *args):
    rows = df.reset_index(drop=True).to_csv(index_label="pith_source_row").encode()
    flags = ["--header", "--ignore", "pith_source_row", "--no-formula-guard", "--json"]
    command = [shutil.which("pith") or "pith", *args, *flags]
    return json.loads(subprocess.run(command, input=rows, stdout=subprocess.PIPE, check=True).stdout)`;
