import type { OptionValue } from "../../lib/base/notice.ts";

const RENAMED = new Map([
  ["format", "input-format"],
  ["fold", "fold-column"],
  ["measures", "measure"],
  ["curves", "curve"],
  ["budgetSeconds", "budget"],
  ["purpose", "for"],
]);
const MOST_ITEMS = 6;

/** How the command's user sets an option of the library: "skipLines" is --skip-lines, "types.date" is --date. */
export function flagWords(option: string, value?: OptionValue): string {
  const name =
    RENAMED.get(option) ?? option.replace(/^\w+\./, "").replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (value === null || value === false) return `give --no-${name}`;
  if (value === undefined || value === true || (Array.isArray(value) && value.length > MOST_ITEMS))
    return `give --${name}`;
  const text = Array.isArray(value)
    ? value.map((item) => (item.includes(",") ? `"${item}"` : item)).join()
    : String(value);
  return `give --${name} ${/^[\w-](?:[\w.,-]*\w)?$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
}
