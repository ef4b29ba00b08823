import { DataError, RemediableError, TooLargeError } from "../../base/errors.ts";
import type { Note, Notice, Remedy } from "../../base/notice.ts";
import { countOf, formatBytes, formatCount } from "../../base/wording.ts";
import type { Grid } from "../../data/grid.ts";
import type { Conventions } from "../../data/origin.ts";
import type { RoleHints } from "../../data/role-options.ts";
import type { InformedOptions } from "../known-columns.ts";
import { checkReadOptions, DEFAULT_LIMITS, type ReadLimits, type ReadSettings } from "../read-options.ts";

/** What each format's reader hands back. */
export interface Parsed {
  grid: Grid;
  hints: RoleHints;
  conventions?: Conventions;
}

/** One reading of one input: what was asked for, and what has been found out so far. */
export class Reading {
  readonly name: string;
  readonly limits: ReadLimits;
  readonly noticed: Notice[] = [];
  readonly settings: ReadSettings = {};
  /** The settings that the file's cells gave evidence for, rather than a default. */
  readonly decided: Pick<ReadSettings, "decimal"> = {};
  entries: string[] = [];
  sheets: string[] = [];
  /** The file as UTF-8, if it is text. */
  text: Uint8Array | null = null;
  /** The first fault that a forgiving reading passed over. */
  firstFault: Error | null = null;

  /** A forgiving reading goes on past a bad row, so that a preview can show the rest. */
  constructor(
    readonly options: InformedOptions,
    private readonly forgiving = false,
  ) {
    checkReadOptions(options);
    const { bytes, cells, columns } = options.limits ?? {};
    this.name = options.name ?? "data";
    this.limits = {
      // Row offsets are kept in 32 bits.
      bytes: Math.min(bytes ?? DEFAULT_LIMITS.bytes, 4e9),
      cells: cells ?? DEFAULT_LIMITS.cells,
      columns: columns ?? DEFAULT_LIMITS.columns,
    };
  }

  readonly note: Note = (notice) => {
    const told = this.noticed.length < MOST_NOTICES ? notice : MORE_NOTICES;
    if (!this.noticed.some(({ text }) => text === told.text)) this.noticed.push(told);
  };

  /** `predicate` goes on from the file's name: "is empty." */
  error(predicate: string, remedy?: Remedy): DataError {
    return errorOf(`${this.name} ${predicate}`, remedy);
  }

  damaged(): DataError {
    return this.error("is damaged or cut short, and cannot be unpacked. Fetch it again, or unpack it yourself.");
  }

  errorAt(place: string, cause: string, remedy?: Remedy): DataError {
    return errorOf(`${this.name}, ${place}: ${cause}`, remedy);
  }

  /** Throws, unless the reading is forgiving. Only the first fault is worded, since finding its line takes a pass. */
  fault(make: () => Error): void {
    if (!this.forgiving) throw make();
    this.firstFault ??= make();
  }

  checkBytes(bytes: number, verb = "holds"): void {
    if (bytes <= this.limits.bytes) return;
    throw new TooLargeError(
      `${this.name} ${verb} ${formatBytes(bytes)}, and the limit is ${formatBytes(this.limits.bytes)}. ${WAY_ROUND}`,
    );
  }

  checkShape(rows: number, columns: number, cause = ""): void {
    const { limits } = this;
    if (columns > limits.columns) {
      throw this.error(`has ${countOf(columns, "column")}${cause}, and the limit is ${formatCount(limits.columns)}.`);
    }
    if (rows * columns <= limits.cells) return;
    const shape = `${countOf(rows, "row")} of ${countOf(columns, "column")}${cause}`;
    throw new TooLargeError(
      `${this.name} has ${shape}, and the limit is ${countOf(limits.cells, "cell")}. ${WAY_ROUND}`,
    );
  }
}

const MOST_NOTICES = 50;
const MORE_NOTICES: Notice = {
  kind: "more-notices",
  level: "info",
  text: "There are more notices, which are left out.",
};
const WAY_ROUND = "Read a part of it, or reduce it as a stream.";

function errorOf(text: string, remedy?: Remedy): DataError {
  return remedy ? new RemediableError(text, remedy) : new DataError(text);
}

/** A cell's text for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
