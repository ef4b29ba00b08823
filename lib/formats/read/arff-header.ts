import type { DeclaredAttribute } from "../../data/origin.ts";
import { QUOTED, splitList, splitWords, unquote, withoutComment } from "./arff-values.ts";
import { LineFault } from "./line-fault.ts";
import { linePlace, linesOf, skipLines } from "./lines.ts";
import { quoted, type Reading } from "./reading.ts";

export interface Attribute extends DeclaredAttribute {
  /** A list without commas may be several values, or this one with spaces in it. */
  whole?: string;
}

export interface ArffHeader {
  relation: string;
  attributes: Attribute[];
  /** KEEL's lists of attribute names. */
  inputs?: string[];
  outputs?: string[];
  isKeel: boolean;
  dataStart: number;
}

// KEEL may leave out the space before a list or range, and has bare names with spaces in them.
const TYPE = String.raw`\{.*|\[.*\]|(?:numeric|real|integer|string|relational)\s*(?:[[(].*)?|date(?:\s.*)?`;
const ATTRIBUTE = new RegExp(
  String.raw`^(${QUOTED}|[^\s{]+(?:\s+[^\s{]+){0,20}?)(?:\s+|(?=[{[])|(?<=['"]))(${TYPE})$`,
  "i",
);

const ANY_QUOTED = new RegExp(QUOTED, "g");

export function readArffHeader(bytes: Uint8Array, reading: Reading): ArffHeader {
  const header: ArffHeader = { relation: "", attributes: [], isKeel: reading.options.format === "keel", dataStart: 0 };
  let open = "";
  for (const { text, start, next } of linesOf(bytes, skipLines(bytes, reading.options.skipLines ?? 0))) {
    const part = withoutComment(text);
    const line = open + part;
    // A long list of values may go on over several lines.
    const bare = part.replace(ANY_QUOTED, "");
    const isOpen: boolean = !bare.includes("}") && (open ? !part.startsWith("@") : /^@attribute\s[^{]*\{/i.test(bare));
    open = isOpen ? `${line} ` : "";
    if (open || line === "" || line.startsWith("#")) continue;
    const [, keyword = "", rest = line] = /^@(\w+)\s*(.*)$/s.exec(line) ?? [];
    try {
      if (keyword.toLowerCase() !== "data") declare(header, keyword.toLowerCase(), rest);
      else if (header.attributes.length === 0) throw new LineFault("no @attribute comes before @data.");
      else return { ...header, dataStart: next };
    } catch (error) {
      throw error instanceof LineFault ? reading.errorAt(linePlace(bytes, start), error.message) : error;
    }
  }
  throw reading.error("has no @data line. Is it cut short?");
}

function declare(header: ArffHeader, keyword: string, rest: string): void {
  if (keyword === "relation") header.relation = unquote(rest);
  else if (keyword === "attribute") {
    header.attributes.push(attributeOf(rest));
    header.isKeel ||= rest.endsWith("]");
  } else if (/^(?:in|out)puts?$/.test(keyword)) {
    header[keyword.startsWith("in") ? "inputs" : "outputs"] = splitList(rest).filter(Boolean).map(unquote);
    header.isKeel = true;
  } else if (keyword || header.attributes.length > 0) {
    throw new LineFault(`expected @attribute or @data, not ${quoted(keyword ? `@${keyword}` : rest)}.`);
  }
}

function attributeOf(declaration: string): Attribute {
  const [, token, type] = ATTRIBUTE.exec(declaration) ?? [];
  if (!type) {
    throw new LineFault(
      `the attribute ${quoted(declaration)} needs a name and a type: numeric, string, date or {a, b}.`,
    );
  }
  const name = unquote(token);
  if (type.startsWith("{")) {
    if (!type.endsWith("}")) throw new LineFault(`the values of attribute "${name}" have no closing brace.`);
    const list = type.slice(1, -1);
    const hasCommas = list.includes(",");
    const values = (hasCommas ? splitList(list).filter(Boolean) : splitWords(list)).map(unquote);
    return { name, type: "nominal", spelled: type, values, ...(!hasCommas && { whole: unquote(list.trim()) }) };
  }
  if (/^relational/i.test(type)) throw new LineFault(`attribute "${name}" is relational. Flatten it in Weka first.`);
  return { name, spelled: type, type: /^string/i.test(type) ? "text" : /^date/i.test(type) ? "date" : "numeric" };
}
