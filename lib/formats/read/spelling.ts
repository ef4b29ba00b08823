// How a file spells its numbers and its gaps.
import { setOption } from "../../base/notice.ts";
import { isNumberText } from "../../data/labels.ts";
import { DEFAULT_MISSING, type ReadSettings } from "../read-options.ts";
import { quoted, type Reading } from "./reading.ts";

export type DecimalMark = NonNullable<ReadSettings["decimal"]>;
type Thousands = NonNullable<ReadSettings["thousands"]>;

/** Gaps in a column of numbers, though they could be categories anywhere else. */
const GAP_AMONG_NUMBERS =
  /^(?:[-–—.]|--+|n\.?\/?a\.?|-?nan|null|none|nil|missing|\\N|#(?:DIV\/0!|VALUE!|NUM!|REF!|NULL!|NV))$/i;

// Sign, currency, sign, digits with their marks, exponent, unit. Brackets are an accountant's minus.
const DRESSED = /^([+\-−(]?)([$€£¥₹]?)\s?([+\-−(]?)([\d.,][\d.,'’\s]*?)([eEdD][+\-−]?\d+)?\s?([%$€£¥₹]?)(\)?)$/;
const GROUPED = /^[1-9]\d{0,2}(?:([,.' ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;

export class Spelling {
  private readonly markers: ReadonlySet<string>;
  private readonly markerValues: ReadonlySet<number>;
  /** The separator and the units that were met, each with an example. */
  readonly met: { thousands?: Thousands; grouped?: string; percent?: string; currency?: string } = {};

  constructor(
    readonly decimal: DecimalMark,
    private readonly given: Pick<ReadSettings, "thousands" | "missing"> = {},
  ) {
    this.markers = new Set((given.missing ?? DEFAULT_MISSING).map((marker) => marker.trim()));
    this.markerValues = new Set([...this.markers].flatMap((marker) => this.plainNumber(marker) ?? []).map(Number));
  }

  /** Whether a number such as -999 stands for a gap. */
  get hasNumberMarkers(): boolean {
    return this.markerValues.size > 0;
  }

  isMissing(text: string): boolean {
    if (text === "" || this.markers.has(text)) return true;
    return this.hasNumberMarkers && this.markerValues.has(Number(this.plainNumber(text) ?? Number.NaN));
  }

  isGapAmongNumbers(text: string): boolean {
    return GAP_AMONG_NUMBERS.test(text) || DEFAULT_MISSING.includes(text);
  }

  /** The number with a decimal point and nothing round it, or null if the text is no number. */
  plainNumber(text: string): string | null {
    if (isNumberText(text) && (this.decimal === "." || !text.includes("."))) return text;
    const match = text.length < 400 ? DRESSED.exec(text) : null;
    if (!match) return null;
    const [, outerSign, currency, innerSign, digits, exponent = "", unit, bracket] = match;
    const sign = outerSign + innerSign;
    if (sign.length > 1 || (sign === "(") !== (bracket === ")") || (currency && unit)) return null;
    const [whole, fraction, excess] = digits.replace(/\s/g, " ").replaceAll("’", "'").split(this.decimal);
    const separator = /\D/.exec(whole)?.[0] as Thousands | undefined;
    if (excess !== undefined || /^[dD]\d/.test(exponent)) return null;
    if (separator && !(GROUPED.test(whole) && (this.given.thousands ?? separator) === separator)) return null;
    const size = `${whole.replace(/\D/g, "")}${fraction === undefined ? "" : `.${fraction}`}`;
    const plain = `${sign && sign !== "+" ? "-" : sign}${size}${exponent.replace(/d/i, "e").replace("−", "-")}`;
    if (!isNumberText(plain) || (unit === "%" && exponent)) return null;
    if (separator && !this.met.grouped) Object.assign(this.met, { thousands: separator, grouped: text });
    if (unit === "%") this.met.percent ??= text;
    else if (currency || unit) this.met.currency ??= text;
    return unit === "%" ? String(Number(`${plain}e-2`)) : plain;
  }

  /** Records what the file's numbers turned out to look like. */
  report(reading: Reading): void {
    const { thousands, grouped, percent, currency } = this.met;
    const example = (text: string): string => `${quoted(text)} is read as ${this.plainNumber(text)}`;
    Object.assign(reading.settings, {
      decimal: this.decimal,
      thousands: this.given.thousands ?? thousands ?? "",
      missing: [...this.markers],
    });
    if (grouped && !this.given.thousands)
      reading.note({
        kind: "thousands",
        level: "info",
        text: `Numbers have thousands separators: ${example(grouped)}.`,
      });
    if (percent)
      reading.note({ kind: "percentages", level: "info", text: `Percentages become fractions: ${example(percent)}.` });
    if (currency)
      reading.note({ kind: "currency", level: "info", text: `Currency signs are dropped: ${example(currency)}.` });
  }
}

const JUDGED_AT_EACH_END = 1500;
const WITH_POINT = new Spelling(".");
const WITH_COMMA = new Spelling(",");

export function isNumberInAnySpelling(text: string): boolean {
  return WITH_POINT.plainNumber(text) !== null || WITH_COMMA.plainNumber(text) !== null;
}

/** Most cells can be read in only one way, and they decide for those like 1,234 that can be read in two. */
export function guessDecimal(cells: readonly string[], delimiter: string | undefined, reading: Reading): DecimalMark {
  const { decimal, thousands } = reading.options;
  if (decimal) return decimal;
  if (thousands === "." || thousands === ",") return thousands === "." ? "," : ".";
  let [points, commas] = [0, 0];
  let doubtful: string | undefined;
  const marked = cells.filter((cell) => cell.includes(".") || cell.includes(","));
  marked.splice(JUDGED_AT_EACH_END, Math.max(0, marked.length - 2 * JUDGED_AT_EACH_END));
  for (const cell of marked) {
    const [asPoint, asComma] = [WITH_POINT, WITH_COMMA].map((spelling) => spelling.plainNumber(cell) !== null);
    const isClear = asPoint !== asComma || thousands !== undefined;
    if (!asPoint && !asComma) continue;
    if (!isClear) doubtful = doubtful?.includes(",") ? doubtful : cell;
    else if (asPoint === asComma ? cell.includes(".") : asPoint) points++;
    else commas++;
  }
  if (points + commas > 0 || !doubtful) return commas > points ? "," : ".";
  return settleDoubt(doubtful, delimiter, reading);
}

function settleDoubt(cell: string, delimiter: string | undefined, reading: Reading): DecimalMark {
  const hasComma = cell.includes(",");
  if (!hasComma && delimiter !== ";") return ".";
  const doubt = `${quoted(cell)} could be ${WITH_POINT.plainNumber(cell)} or ${WITH_COMMA.plainNumber(cell)}`;
  if (delimiter !== ";" && delimiter !== ",") {
    reading.fault(() => reading.error(`is ambiguous: ${doubt}.`, setOption("To say which", "decimal")));
    return ".";
  }
  const [mark, other] = hasComma && delimiter === ";" ? ([",", "."] as const) : ([".", ","] as const);
  reading.note({
    kind: "decimal-guessed",
    level: "warning",
    text: `${doubt}. The decimal mark is taken to be "${mark}".`,
    remedy: setOption("If it is not", "decimal", other),
  });
  return mark;
}
