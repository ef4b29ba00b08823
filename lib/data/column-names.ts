// What the names of columns say about them.
import type { Note } from "../base/notice.ts";
import { listNames } from "../base/wording.ts";

/** Names that always mean the label, the surest first. */
export const LABEL_NAMES = [
  "class",
  "label",
  "target",
  "classes",
  "labels",
  "class_label",
  "classlabel",
  "klasse",
  "classe",
  "clase",
];
/** Names that mean the label if the column looks like one. */
export const LIKELY_LABEL_NAMES = [
  "y",
  "species",
  "diagnosis",
  "outcome",
  "survived",
  "churn",
  "variety",
  "cultivar",
  "digit",
];

/** As pandas calls it. */
const UNNAMED_INDEX = "Unnamed: 0";

export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[ -]/g, "_");
}

/** "patient", "id", "2" for PatientID2 or patient_id_2. */
export function wordsOfName(name: string): string[] {
  const parted = name.slice(0, 200).replace(/(\p{Ll})(\p{Lu})|(ID)(\p{Lu}\p{Ll})/gu, "$1$3 $2$4");
  return parted.toLowerCase().match(/\p{L}+|\d+|[#№]/gu) ?? [];
}

/** Far more often a column's name than a cell's value. */
export function isKnownColumnName(text: string): boolean {
  const isLabel = text.length > 1 && [...LABEL_NAMES, ...LIKELY_LABEL_NAMES].includes(nameKey(text));
  return isLabel || /^(?:id|index|name|fold|type|category|target_.*)$/i.test(text);
}

export function positionalName(position: number): string {
  return `x${position + 1}`;
}

/** Makes names unique and not empty. A first column without a name, in a header that has others, is an index. */
export function nameColumns(header: readonly string[], note: Note): string[] {
  const hasNames = header.some(Boolean);
  const taken = new Set(header);
  const copies = new Map<string, number>();
  const kept = new Set<string>();
  const renamed: string[] = [];
  const names = header.map((given, j) => {
    const stem = given || (j === 0 && hasNames ? UNNAMED_INDEX : positionalName(j));
    const keepsName = given !== "" && !kept.has(given);
    kept.add(given);
    let copy = copies.get(stem) ?? 1;
    let name = stem;
    while (!keepsName && taken.has(name)) name = `${stem}_${++copy}`;
    copies.set(stem, copy);
    taken.add(name);
    if (hasNames && name !== given && name !== UNNAMED_INDEX) renamed.push(name);
    return name;
  });
  if (renamed.length > 0) {
    const text = `Columns with no name, or with the name of an earlier one, are called ${listNames(renamed)}.`;
    note({ kind: "columns-renamed", level: "info", text, columns: renamed });
  }
  return names;
}
