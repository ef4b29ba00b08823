// A workbook holds dates, durations and codes as numbers. Only the cell's format tells them from quantities.

export interface NumberFormat {
  code: string;
  kind: "number" | "date" | "clock" | "duration" | "digits";
}

const BUILT_IN: Record<number, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd h:mm",
  32: "h:mm",
  33: "h:mm:ss",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
};

export function builtInCode(id: number): string {
  // These are shown in the way of the reader's country.
  const isLocalDate = id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  return BUILT_IN[id] ?? (isLocalDate ? "yyyy-mm-dd" : "General");
}

export function numberFormat(code: string): NumberFormat {
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM|A\/P/gi, "");
  if (/\[[hms]+\]/i.test(bare)) return { code, kind: "duration" };
  if (/[dy]/i.test(bare) || /^[^hs0#]*m[^hs0#]*$/i.test(bare)) return { code, kind: "date" };
  if (/[hs]/i.test(bare) && !bare.includes("#")) return { code, kind: "clock" };
  const pattern = digitPattern(code, 0);
  const isCode = /^[A-Za-z+(-]{0,6}[0#][0#() -]*[0#]$/.test(pattern) && /00|[0#]\)? ?-[0#]|^\+/.test(pattern);
  return { code, kind: isCode ? "digits" : "number" };
}

/** Excel's format for phone numbers has a section for short ones and one for long ones. */
function digitPattern(code: string, value: number): string {
  const sections = code.split(";");
  const most = /^\[<=(\d+)\]/.exec(code)?.[1];
  return (most && value > Number(most) ? (sections[1] ?? "") : sections[0]).replace(/\[[^\]]*\]|["\\]/g, "");
}

/** 02130 for 2130 under 00000. */
export function shownDigits(value: number, { code }: NumberFormat): string {
  const digits = [...String(value)];
  const pattern = [...digitPattern(code, value)];
  const first = pattern.findIndex((mark) => mark === "0" || mark === "#");
  return pattern.reduceRight((shown, mark, at) => {
    if (mark !== "0" && mark !== "#") return mark + shown;
    const taken = at === first ? digits.join("") : digits.pop();
    return (taken || (mark === "0" ? "0" : "")) + shown;
  }, "");
}

const DAY = 86_400_000;
/** Days from a workbook's day 0 to 1970. Excel counts a 29 February 1900, so earlier dates are a day off. */
const EPOCH = 25_569;
const EPOCH_1904 = 24_107;
const MARCH_1900 = 61;

/** 2024-01-02, 2024-01-02T06:30:00, 06:30:00 or 30:00:00. Null for a number that is no date. */
export function shownTime(days: number, { kind }: NumberFormat, isFrom1904: boolean): string | null {
  if (kind === "duration" || (kind === "clock" && days < 366) || (days > 0 && days < 1 && !isFrom1904)) {
    const span = Math.round(Math.abs(days) * DAY);
    if (!Number.isSafeInteger(span)) return null;
    const hours = String(Math.floor(span / 3_600_000)).padStart(2, "0");
    return `${days < 0 ? "-" : ""}${hours}${isoText(span % 3_600_000, true)?.slice(13)}`;
  }
  const epoch = isFrom1904 ? EPOCH_1904 : days >= 1 && days < MARCH_1900 - 1 ? EPOCH - 1 : EPOCH;
  return isoText(Math.round((days - epoch) * DAY), false);
}

function isoText(milliseconds: number, keepsMidnight: boolean): string | null {
  const text = new Date(milliseconds).toJSON()?.replace(/(?:\.000)?Z$/, "") ?? null;
  return keepsMidnight ? text : (text?.replace(/T00:00:00$/, "") ?? null);
}

/** The inverse of `shownTime`, with a format that shows it. Null for text that Excel has no number for. */
export function timeAsNumber(text: string): { days: number; code: string } | null {
  const [, sign, hours, minutes, seconds] = /^(-?)(\d+):(\d\d):(\d\d(?:\.\d+)?)$/.exec(text) ?? [];
  if (hours) {
    const days = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400;
    return { days: sign ? -days : days, code: sign || days >= 1 ? "[h]:mm:ss" : "hh:mm:ss" };
  }
  const [, day, time] = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(?:\.\d+)?)?$/.exec(text) ?? [];
  const days = Date.parse(`${day}${time ?? "T00:00:00"}Z`) / DAY + EPOCH;
  if (!(days >= 2)) return null;
  return { days: days < MARCH_1900 ? days - 1 : days, code: time ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd" };
}
