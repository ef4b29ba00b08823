import { UsageError } from "../../../base/errors.ts";
import { setOption } from "../../../base/notice.ts";
import { didYouMean } from "../../../base/suggest.ts";
import { listNames } from "../../../base/wording.ts";
import { quoted, type Reading } from "../reading.ts";
import type { SheetCells } from "./sheet-cells.ts";

const DOCUMENTATION =
  /code ?book|dictionary|read ?me|legend|glossary|^(?:about|notes?|info(?:rmation)?|meta ?data|descriptions?|variables?|cover|contents|instructions|key)$/i;

export function chooseSheet(sheets: readonly SheetCells[], reading: Reading): SheetCells {
  const names = sheets.map(({ name }) => name);
  const wanted = reading.options.sheet;
  reading.sheets = names;
  const named = sheets.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase());
  if (wanted !== undefined) {
    const chosen = (typeof wanted === "string" && named) || sheets[Number(wanted)];
    if (chosen) return chosen;
    const help = didYouMean(String(wanted), names) || ` Its sheets are ${listNames(names)}.`;
    throw new UsageError(`${reading.name} has no sheet ${JSON.stringify(wanted)}.${help}`);
  }
  const remembered = reading.options.known?.reading.sheet;
  const chosen = sheets.find(({ name, size }) => name === remembered && size > 0) ?? guessSheet(sheets);
  if (!chosen) throw reading.error("has no sheet.");
  if (sheets.filter(({ size }) => size > 0).length > 1) {
    reading.note({
      kind: "sheet-chosen",
      level: "info",
      text: `Of the sheets ${listNames(names)}, ${quoted(chosen.name)} is read.`,
      remedy: setOption("To choose another", "sheet"),
    });
  }
  return chosen;
}

/** A cover sheet or a codebook often comes first. Each test applies only if some sheet passes it. */
function guessSheet(sheets: readonly SheetCells[]): SheetCells | undefined {
  const tests: ((sheet: SheetCells) => boolean)[] = [
    ({ rows }) => rows.filter((row) => row.length > 1).length > 1,
    ({ isHidden }) => !isHidden,
    (sheet) => !sheets.slice(0, 20).some((other) => other !== sheet && listsColumnsOf(sheet, other)),
    ({ name }) => !DOCUMENTATION.test(name),
  ];
  const left = tests.reduce((some, test) => (some.some(test) ? some.filter(test) : some), sheets);
  const largest = Math.max(...left.map(({ size }) => size));
  // A sheet of words alone counts for less, since a glossary is one too.
  const fair = left.filter(({ size }) => 4 * size >= largest);
  return fair.find(({ size, formats }) => size === largest || formats.length > 0);
}

/** Whether the first columns of `sheet` have most of the names in the header of `other`, each once. */
function listsColumnsOf(sheet: SheetCells, other: SheetCells): boolean {
  const names = other.rows.find((row) => row && row.length > 1)?.filter((cell) => typeof cell === "string") ?? [];
  return [0, 1].some((j) => {
    const listed = new Set(sheet.rows.slice(0, 2000).map((row) => row[j]));
    const found = names.filter((name) => listed.has(name)).length;
    return found > 1 && 2 * found > names.length;
  });
}
