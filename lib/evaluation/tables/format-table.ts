// Tables as text. Whatever a user wrote stays text in each format.
import { delimitedCell } from "../../formats/write/delimited.ts";

export const TABLE_FORMATS = ["csv", "markdown", "latex"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** A number keeps its full value for CSV, and is shown as `text` elsewhere. Null is an empty cell. */
export type Cell = string | { value: number; text: string } | null;

export interface TextTable {
  columns: { title: string; numeric: boolean }[];
  rows: Cell[][];
}

export function formatTable(table: TextTable, format: TableFormat): string {
  return `${{ csv: csvLines, markdown: markdownLines, latex: latexLines }[format](table).join("\n")}\n`;
}

export function cellText(cell: Cell): string {
  return typeof cell === "string" ? cell : (cell?.text ?? "");
}

function cellsOf({ columns, rows }: TextTable): Cell[][] {
  return [columns.map(({ title }) => title), ...rows];
}

function csvLines(table: TextTable): string[] {
  const write = (cell: Cell): string => (typeof cell === "string" ? delimitedCell(cell) : String(cell?.value ?? ""));
  return cellsOf(table).map((cells) => cells.map(write).join(","));
}

/** Each cell on one line, with users' text put through `escapeText`. */
function escapedCells(table: TextTable, escapeText: (text: string) => string): string[][] {
  const write = (cell: Cell): string =>
    typeof cell === "string" ? escapeText(cell.replace(/[\s\p{Cc}]+/gu, " ")) : cellText(cell);
  return cellsOf(table).map((cells) => cells.map(write));
}

function markdownLines(table: TextTable): string[] {
  const [head, ...body] = escapedCells(table, (text) => text.replace(/[\\`*_[\]<>|&~$@]|:(?=\/\/)/g, "\\$&"));
  const rule = table.columns.map(({ numeric }) => (numeric ? "--:" : "---"));
  return [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`);
}

const LATEX_COMMANDS = new Map([
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["|", "\\textbar{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
]);

function escapeLatex(text: string): string {
  // Braces keep [ and * from being read as part of the \\ before them, and keep -- and ` out of ligatures.
  return text.replace(/([{}$&#_%])|[\\^~|<>[\]*`]|-(?=-)/g, (sign, plain) =>
    plain ? `\\${sign}` : (LATEX_COMMANDS.get(sign) ?? `{${sign}}`),
  );
}

/** Needs no package. */
function latexLines(table: TextTable): string[] {
  const [head, ...body] = escapedCells(table, escapeLatex).map((cells) => `${cells.join(" & ")} \\\\`);
  const alignment = table.columns.map(({ numeric }) => (numeric ? "r" : "l")).join("");
  return [`\\begin{tabular}{${alignment}}`, "\\hline", head, "\\hline", ...body, "\\hline", "\\end{tabular}"];
}
