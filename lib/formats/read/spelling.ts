// How a file spells its numbers and its gaps.
import { isNumberText } from "../../data/labels.ts";
import { DEFAULT_MISSING, type ReadSettings } from "../read-options.ts";

export type DecimalMark = NonNullable<ReadSettings["decimal"]>;

/** Gaps in a column of numbers, though they could be categories anywhere else. */
const GAP_AMONG_NUMBERS =
  /^(?:[-–—.]|--+|n\.?\/?a\.?|-?nan|null|none|nil|missing|\\N|#(?:DIV\/0!|VALUE!|NUM!|REF!|NULL!|NAME\?|NV))$/i;

const CURRENCY_WORDS =
  "USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|BRL|CAD|AUD|NZD|SGD|HKD|MXN|SEK|NOK|DKK|PLN|CZK|HUF|RUB|ZAR|KRW|IDR|kr|Fr|Rs|Rp|RM|zł|Kč|Ft|руб";
export const CURRENCY = new RegExp(String.raw`[A-Z]{0,2}\p{Sc}|[円元]|(?:${CURRENCY_WORDS})\.?`, "u");
const MONEY = `(?:${CURRENCY.source})`;

// Sign, currency, sign, digits with their marks, exponent, closing sign, unit, closing sign.
const DRESSED = new RegExp(
  String.raw`^([+\-−–(]?)(${MONEY}?)\s*([+\-−–(]?)([\d.,][\d.,'’\s]*?)([eEdD][+\-−]?\d+)?([)\-]?)\s?(%|${MONEY}?)(\)?)$`,
  "u",
);
const ACCOUNTING_ZERO = new RegExp(String.raw`^(?:${MONEY}\s*[-–—]|[-–—]\s*${MONEY})$`, "u");
const GROUPED = /^[1-9]\d{0,2}(?:([,.' ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;
/** CAD12 is more often a code than a price. */
const LETTERS_AND_DIGITS = /^[A-Za-z]+\d+$/;

export class Spelling {
  readonly markers: ReadonlySet<string>;
  private readonly markerValues: ReadonlySet<number>;

  constructor(
    readonly decimal: DecimalMark,
    private readonly given: Pick<ReadSettings, "thousands" | "missing"> = {},
  ) {
    this.markers = new Set((given.missing ?? DEFAULT_MISSING).map((marker) => marker.trim()));
    // A marker may be given with a decimal point, whatever the file has.
    const valueOfMarker = (marker: string): string | null =>
      this.plainNumber(marker) ?? (isNumberText(marker) ? marker : null);
    this.markerValues = new Set([...this.markers].flatMap((marker) => valueOfMarker(marker) ?? []).map(Number));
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
    if (text.length > 400 || LETTERS_AND_DIGITS.test(text)) return null;
    const match = DRESSED.exec(text);
    if (!match) return ACCOUNTING_ZERO.test(text) ? "0" : null;
    const [, outerSign, currency, innerSign, digits, exponent = "", innerEnd, unit, outerEnd] = match;
    const [whole, fraction, excess] = digits.replace(/\s/g, " ").replaceAll("’", "'").split(this.decimal);
    const sign = signOf(outerSign + innerSign, innerEnd + outerEnd, Boolean(fraction || currency || unit));
    if (sign === null || (currency && unit) || excess !== undefined || /^[dD]\d/.test(exponent)) return null;
    const separator = /\D/.exec(whole)?.[0];
    if (separator && !(GROUPED.test(whole) && (this.given.thousands ?? separator) === separator)) return null;
    const size = `${whole.replace(/\D/g, "")}${fraction === undefined ? "" : `.${fraction}`}`;
    const plain = `${sign}${size}${exponent.replace(/d/i, "e").replace("−", "-")}`;
    if (!isNumberText(plain) || (unit === "%" && exponent)) return null;
    return unit === "%" ? String(Number(`${plain}e-2`)) : plain;
  }
}

/** Brackets are an accountant's minus. So is one after an amount, though a bare "2-" is a grade. */
function signOf(before: string, after: string, isAmount: boolean): string | null {
  if (before === "(" || after !== "") {
    return (before === "(" && after === ")") || (before === "" && after === "-" && isAmount) ? "-" : null;
  }
  if (before.length > 1) return null;
  return before === "" || before === "+" ? before : "-";
}

export const WITH_POINT = new Spelling(".");
export const WITH_COMMA = new Spelling(",");

export function isNumberInAnySpelling(text: string): boolean {
  return WITH_POINT.plainNumber(text) !== null || WITH_COMMA.plainNumber(text) !== null;
}
