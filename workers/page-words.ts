// The page has controls where the library has options.
import { type Notice, wordNotice } from "../lib/base/notice.ts";

const CONTROLS: Record<string, string> = {
  label: "a column's role to Label",
  targets: "its role to Numeric target",
  features: "its role to Feature",
  ignore: "its role to Ignored",
  fold: "its role to Fold",
  "types.numeric": "its type to Number",
  "types.nominal": "its type to Category",
  "types.date": "its type to Date",
  "types.text": "its type to Text",
  format: "Format",
  entry: "File",
  sheet: "Sheet",
  encoding: "Encoding",
  delimiter: "Delimiter",
  quote: "Quotes",
  decimal: "Decimal mark",
  thousands: "Thousands",
  header: "First row",
  skipLines: "Skip lines",
  missing: "Missing values",
};

/** The controls of a comparison or a search, by their labels. */
const SETTINGS: Record<string, string> = {
  group: "Keep together",
  time: "Test on later",
  measures: "Judge by",
  measure: "Judge by",
  budgetSeconds: "Time budget",
  against: "Measure the loss against",
  purpose: "For",
  maxLoss: "Points to lose, at most",
};

/** Whether it has a control under "Columns and format". */
export function isReadOption(option: string): boolean {
  return option in CONTROLS;
}

export function pageWords(option: string): string {
  if (option === "curves") return "open the pipeline's Features tab in the workbench";
  if (option in SETTINGS) return `change "${SETTINGS[option]}"`;
  if (option === "formulaGuard") return 'clear "Guard against formulas" under "Download"';
  return isReadOption(option) ? `set ${CONTROLS[option]} under "Columns and format"` : "change that setting";
}

export function inPageWords(notice: Notice): string {
  return wordNotice(notice, pageWords);
}

/** A result's notices, with those that are among `noticed` in the page's words. One may follow a place. */
export function reworded(notices: readonly string[], noticed: readonly Notice[]): string[] {
  return notices.map((said) => {
    const notice = noticed.find((candidate) => said.endsWith(wordNotice(candidate)));
    return notice ? said.slice(0, -wordNotice(notice).length) + inPageWords(notice) : said;
  });
}
