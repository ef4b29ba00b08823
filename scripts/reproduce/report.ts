import { tabulate } from "../../cli/terminal/text.ts";
import { pipelineOf } from "./experiment.ts";
import { FIGURES, type Figure, type Figures, type PublishedRow } from "./published.ts";

const VERDICTS = ["ok", "MISS", "no verdict", "not run"] as const;

export interface CheckedRow {
  row: PublishedRow;
  measured: Figures;
  verdict: (typeof VERDICTS)[number];
  remark: string | null;
}

export function outcomeLines(outcomes: readonly CheckedRow[]): string[] {
  const head = [
    "table",
    "data",
    "pipeline",
    "accuracy",
    "ours",
    "reduction",
    "ours",
    "million distances",
    "ours",
    "verdict",
  ];
  const rows = outcomes.map(({ row, measured, verdict, remark }) => [
    row.table,
    row.fold === null ? row.dataset : `${row.dataset}, fold ${row.fold + 1}`,
    pipelineOf(row),
    ...FIGURES.flatMap((figure) =>
      figure in row.figures ? [show(figure, row.figures), show(figure, measured)] : ["", ""],
    ),
    remark ? `${verdict}: ${remark}` : verdict,
  ]);
  return tabulate([head, ...rows], "lllrrrrrrl");
}

/** How many rows of each table got each verdict. */
export function summaryLines(outcomes: readonly CheckedRow[]): string[] {
  const tally = (title: string, part: readonly CheckedRow[]): string[] => [
    title,
    ...VERDICTS.map((wanted) => String(part.filter(({ verdict }) => verdict === wanted).length)),
  ];
  const tables = [...new Set(outcomes.map(({ row }) => row.table))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const rows = tables.map((table) =>
    tally(
      table,
      outcomes.filter(({ row }) => row.table === table),
    ),
  );
  return tabulate([["table", ...VERDICTS], ...rows, tally("all", outcomes)], "lrrrr");
}

function show(figure: Figure, { [figure]: value }: Figures): string {
  if (value === undefined) return "";
  return figure === "distances" ? (value / 1e6).toFixed(3) : value.toFixed(2);
}
