// What stood round a column's digits: a sign of a code, or something that reading takes off.
import { setOption } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import type { ReadSettings } from "../read-options.ts";
import { quoted, type Reading } from "./reading.ts";
import { CURRENCY, type Spelling } from "./spelling.ts";

type Look = "padded" | "phone" | "long" | "bracketed" | "negative" | "grouped" | "percent" | "currency";

/** Digits that make a phone number after a plus, and that a double no longer holds. */
export const PHONE_DIGITS = 8;
export const LONG_DIGITS = 16;

const PHONE = new RegExp(String.raw`^\+(?:\d ?){${PHONE_DIGITS},}$`);
const SEPARATOR = { ".": /\d([,'’\s])\d/, ",": /\d([.'’\s])\d/ };

export class NumberLooks {
  /** The longest padded cell, and the first of every other look. */
  readonly examples: Partial<Record<Look, string>> = {};
  readonly currencies = new Set<string>();
  private long = 0;
  private bracketed = 0;

  /** `text` is a cell that `spelling` reads as the number `plain`. */
  see(text: string, plain: string, spelling: Spelling): void {
    const { examples } = this;
    if (PHONE.test(text)) examples.phone ??= text;
    if (text === plain) {
      if (/^0\d+$/.test(text) && text.length > (examples.padded?.length ?? 0)) examples.padded = text;
      if (text.length >= LONG_DIGITS && /^\d+$/.test(text) && ++this.long === 1) examples.long = text;
      return;
    }
    if (/^\(\d+\)$/.test(text) && ++this.bracketed === 1) examples.bracketed = text;
    if (/\(|\d-/.test(text)) examples.negative ??= text;
    if (SEPARATOR[spelling.decimal].test(text)) examples.grouped ??= text;
    if (text.includes("%")) examples.percent ??= text;
    const currency = CURRENCY.exec(text)?.[0];
    if (currency) {
      examples.currency ??= text;
      this.currencies.add(currency);
    }
  }

  /** A cell that shows the column's `count` numbers to be codes. `areCounts`: none has a sign or a fraction. */
  code(count: number, areCounts: () => boolean, isPaddingUsual: boolean): string | undefined {
    const { padded = "", phone, long, bracketed } = this.examples;
    if (this.bracketed === count) return bracketed;
    if (this.long === count) return long;
    // Months and hours are padded to two digits.
    const sign = phone ?? (padded.length > 2 && !isPaddingUsual ? padded : undefined);
    return sign && areCounts() ? sign : undefined;
  }
}

export interface LookingColumn {
  name: string;
  looks: NumberLooks;
}

const CHANGES: readonly { look: Look; kind: string; what: string; mayBeCode?: true }[] = [
  { look: "grouped", kind: "thousands", what: "Numbers have thousands separators" },
  { look: "percent", kind: "percentages", what: "Percentages become fractions" },
  { look: "currency", kind: "currency", what: "Currency signs are dropped" },
  { look: "negative", kind: "accounting-minus", what: "An accountant's minus is read as one", mayBeCode: true },
  { look: "padded", kind: "padded-numbers", what: "Digits with leading zeros count as numbers", mayBeCode: true },
];

/** Says what reading took off the numbers of these columns, and records how the file spells them. */
export function reportLooks(found: readonly LookingColumn[], spelling: Spelling, reading: Reading): void {
  const { options, settings } = reading;
  // The later parts of a stream have other examples, but nothing new to say.
  const isNews = (kind: string, { name }: LookingColumn): boolean =>
    !reading.noticed.some((notice) => notice.kind === kind && notice.columns?.includes(name));
  for (const { look, kind, what, mayBeCode } of CHANGES) {
    const having = found.filter(({ looks }) => looks.examples[look]);
    const example = having[0]?.looks.examples[look];
    if (!example || !having.slice(0, 100).some((column) => isNews(kind, column))) continue;
    if (look === "grouped") {
      const separator = SEPARATOR[spelling.decimal].exec(example)?.[1].replace(/\s/, " ").replace("’", "'");
      settings.thousands = options.thousands ?? (separator as ReadSettings["thousands"]);
      if (options.thousands) continue;
    }
    const columns = having.map(({ name }) => name);
    const text = `${what}: ${quoted(example)} is read as ${Number(spelling.plainNumber(example))}, in ${listNames(columns)}.`;
    const remedy = mayBeCode && { remedy: setOption("If they are codes", "types.nominal", columns) };
    reading.note({ kind, level: "info", text, columns, ...remedy });
  }
  for (const column of found.filter(({ looks }) => looks.currencies.size > 1)) {
    if (!isNews("mixed-currencies", column)) continue;
    const text = `Column "${column.name}" mixes the currencies ${listNames([...column.looks.currencies])}, which are not converted.`;
    reading.note({ kind: "mixed-currencies", level: "warning", text, columns: [column.name] });
  }
}

/** For the preview, of a format whose numbers may be spelled in several ways. */
export function recordSpelling({ decimal, markers }: Spelling, { options, settings }: Reading): void {
  Object.assign(settings, { decimal, thousands: options.thousands ?? settings.thousands ?? "", missing: [...markers] });
}
