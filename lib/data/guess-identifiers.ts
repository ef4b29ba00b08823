// Columns that name the rows rather than describe them. The weaker the name, the more the values have to show.
import { positionalName, wordsOfName } from "./column-names.ts";
import { type Column, countMissing, type Table } from "./table.ts";

/**
 * "unique": a value for each row. "repeated": one for each patient or order, over several rows.
 * "doubtful": it may as well be a feature.
 */
export type IdentifierKind = "unique" | "repeated" | "doubtful";

/** Enough to judge a column by, and few enough to keep in a set. */
const ROWS_JUDGED = 50_000;

// These match a name's words, in lower case and joined by spaces.
const SAVED_INDEX = /^(?:unnamed 0|index level \d+)(?: \d+)*$/;
const INDEX =
  /^(?:index|idx|#|№|n[or°º]|s[lr]? ?no|row(?: ?(?:id|names?|num|number|no|nr|index))?|serial no|unnamed \d+)(?: \d+)?$/;
const ID =
  /(?:^| )(?:id|[gu]?uid|identifier|identificador|identifiant)(?: (?:\d+|x|y|no|nr|num|number|code))?$|^id |code number$/;
const JOINED_ID = /^\p{L}{2,}id$|^id(?:no|nr|num|number)$/u;
const ORDINARY_WORD =
  /(?:acid|lipid|humid|valid|grid|solid|fluid|liquid|rapid|hybrid|[lmnprtv]oid|covid|rigid|pyramid|orchid|turbid|morbid|plasmid|madrid|david|paid|caid|maid|^(?:ar|viv|tim|eyel|sk|la|sa|ra|maxb|minb)id)$/;
const PERSON =
  /^(?:subject|subj|patient|participant|respondent|person|user|customer|client|student|employee)(?: (?:#|no|nr|num|number|code|key))?$/;
const NUMBERING =
  /(?:^| )(?:#|no|nr|num|number|key|[ps]k|code|ref|serial|seq|index|idx|ids)$|(?:nummer|numero|número)$|^(?:obs|observation|record|sample|case|item|entry|line|instant|instance|counter|rn|order|level \d|column 1|c 0|id\p{L}+)$/u;
/** What R calls the row names of a file that it has read before. */
const FROM_R = /^(?:X(?:\.\d+|1)?|V1|\.\.\.\d+)$/;
const CODE = /(?:^| )(?:zip(?: ?code)?|post(?:al)? ?code|plz|fips|(?:tele)?phone(?: (?:no|number))?|ssn|isbn|ean)$/;
const OF_A_CLASS = /(?:^| )(?:class|label|target|category|species|cluster) ?id$/;

interface Counts {
  known: number;
  different: number;
  /** The share of rows whose number is one more than that of the row before. */
  stepping: number;
  least: number;
  most: number;
}

export function identifierKind(table: Table, position: number): IdentifierKind | null {
  const column = table.columns[position];
  const words = wordsOfName(column.name).join(" ");
  const isPerson = PERSON.test(words);
  const isId = ID.test(words) || (JOINED_ID.test(words) && !ORDINARY_WORD.test(words));
  const isIndex = SAVED_INDEX.test(words) || INDEX.test(words);
  const isNumbering = NUMBERING.test(words) || CODE.test(words);
  const counts = (isId || isPerson || isIndex || isNumbering || position < 3) && countsOf(column, table.rows);
  if (!counts) return null;
  const { known, different, stepping, least, most } = counts;
  const share = different / known;
  const isNumeric = column.type === "numeric";
  const isLast = position === table.columns.length - 1;

  if (isIndex) {
    const restarts = isNumeric && (stepping >= 0.7 || (SAVED_INDEX.test(words) && different > 20));
    return share > 0.5 || restarts ? "unique" : null;
  }
  if (isId || (isPerson && (isNumeric || column.categories.every((name) => /\d/.test(name))))) {
    if (share > 0.9) return "unique";
    if (words === "id" && (share > 0.5 || !isLast)) return "repeated";
    if (OF_A_CLASS.test(words) || different <= 2) return null;
    return different > 20 || (different >= 4 && share >= (isLast ? 0.25 : 0.1)) ? "repeated" : "doubtful";
  }
  if (!isNumeric) return null;
  const isCounter = known >= 8 && share === 1 && most - least < 2 * known;
  const isSerial = known >= 8 && share === 1 && least >= 10_000 && most < 10 * least;
  if (isNumbering && (isCounter || isSerial)) return "unique";
  if (CODE.test(words) && least >= 100) return "doubtful";
  return position < 3 ? leadingKind(table, position, counts) : null;
}

/** Among the first columns, one that counts the rows needs no telling name. */
function leadingKind({ rows, columns }: Table, position: number, counts: Counts): IdentifierKind | null {
  const { name, values } = columns[position];
  const { known, different, stepping, least, most } = counts;
  const isCounting = stepping === 1 && least <= 1;
  const isUnnamed = name === positionalName(position);
  const next = columns[position + 1];
  if (!next) return null;
  if (FROM_R.test(name)) {
    const hasPartner = columns.some((other) => /^(?:Y1?|[XV]2)$/.test(other.name));
    if (isCounting && rows >= 8) return hasPartner && name !== "V1" ? "doubtful" : "unique";
  }
  if (position > 0) {
    const followsIndex = isUnnamed && columns[0].name !== positionalName(0) && /^unnamed/i.test(columns[0].name);
    return followsIndex && stepping >= 0.7 ? "unique" : null;
  }
  if (rows < 20) return null;
  if (!isUnnamed) return isCounting && name.length > 2 ? "doubtful" : null;
  if (columns.length < 4) return null;
  // Serial numbers are far larger than the measurements beside them.
  const isLong = (value: number): boolean => value >= 1000;
  const isSerial =
    different > 0.9 * known &&
    isLong(least) &&
    most >= 100_000 &&
    !(next.type === "numeric" && next.values.some(isLong));
  return (isCounting && values[0] === least) || isSerial ? "unique" : null;
}

/** Null unless the column holds words or whole numbers. */
function countsOf(column: Column, rows: number): Counts | null {
  if (countMissing(column) === rows) return null;
  const values = column.values.subarray(0, ROWS_JUDGED).filter((value) => !Number.isNaN(value));
  if (values.length === 0 || !values.every(Number.isInteger)) return null;
  const steps = values.filter((value, row) => value === values[row - 1] + 1).length;
  return {
    known: values.length,
    different: new Set(values).size,
    stepping: steps / Math.max(1, values.length - 1),
    least: values.reduce((least, value) => Math.min(least, value)),
    most: values.reduce((most, value) => Math.max(most, value)),
  };
}
