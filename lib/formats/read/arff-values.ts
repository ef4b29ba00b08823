// ARFF's values: bare, or in single or double quotes with backslash escapes.
import { LineFault } from "./line-fault.ts";
import { quoted } from "./reading.ts";

export const QUOTED = String.raw`'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"`;

const ESCAPES = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
]);

export function unquote(token: string): string {
  if (token.length < 2 || !"'\"".includes(token[0]) || token.at(-1) !== token[0]) return token;
  return token.slice(1, -1).replace(/\\(u[\da-f]{4}|.)/gi, (_, code: string) => {
    return code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code);
  });
}

/** "" for a gap. In quotes, a question mark is a value like any other. */
export function cellOf(token: string): string {
  return token === "?" || token === "<null>" ? "" : unquote(token);
}

const ITEM = new RegExp(String.raw`\s*(?:((?:\d+\s+)?(?:${QUOTED}))\s*|([^,]*))(,|$)`, "y");
const WORD = new RegExp(String.raw`${QUOTED}|[^\s,]+`, "g");

/** The items of a list with commas, trimmed and still in their quotes. */
export function splitList(text: string): string[] {
  if (!/['"]/.test(text)) return text.split(",").map((item) => item.trim());
  const items: string[] = [];
  ITEM.lastIndex = 0;
  for (;;) {
    const [, inQuotes, bare, comma] = ITEM.exec(text) as RegExpExecArray;
    if (bare && "'\"".includes(bare[0]))
      throw new LineFault(`the quote at ${quoted(bare)} is not closed before the comma.`);
    items.push(inQuotes ?? bare.trim());
    if (!comma) return items;
  }
}

/** Weka also takes spaces and tabs between values. */
export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

const COMMENT = new RegExp(String.raw`(?<=^|[\s,{])(?:${QUOTED})|((?:^|\s)%.*)`, "g");

export function withoutComment(line: string): string {
  return (line.includes("%") ? line.replace(COMMENT, (match, comment) => (comment ? "" : match)) : line).trim();
}
