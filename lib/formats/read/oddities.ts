// Lines that were read in spite of something, counted so that each kind makes one notice.
import { type Notice, setOption } from "../../base/notice.ts";
import { countOf } from "../../base/wording.ts";
import type { Reading } from "./reading.ts";

const ODDITIES = {
  "cells-span-lines": {
    level: "warning",
    text: "A quoted cell runs over several lines, which count as one row",
    remedy: setOption("If the quotes are part of the text", "quote", ""),
  },
  "stray-quote": {
    level: "warning",
    text: "A quote that would swallow the rows after it is taken as part of the text",
    remedy: setOption("If it opens a cell of several lines", "quote", '"'),
  },
  "single-quotes": {
    level: "info",
    text: "Single quotes round a cell are taken off",
    remedy: setOption("If they are part of the text", "quote", '"'),
  },
  "doubled-delimiter": { level: "warning", text: "A doubled delimiter is read as one" },
  "repeated-header": { level: "info", text: "The header comes again among the rows, and is skipped" },
  "ruled-line": { level: "info", text: "A line of dashes is skipped" },
  "section-title": { level: "info", text: "A title that is merged across the table is skipped" },
} satisfies Record<string, Omit<Notice, "kind">>;

export type Oddity = keyof typeof ODDITIES;

export class OddityTally {
  private readonly met = new Map<Oddity, { count: number; place: () => string }>();

  add(oddity: Oddity, place: () => string): void {
    const tally = this.met.get(oddity) ?? { count: 0, place };
    tally.count++;
    this.met.set(oddity, tally);
  }

  report(reading: Reading): void {
    for (const [kind, { count, place }] of this.met) {
      const others = count > 1 ? ` and ${countOf(count - 1, "more place")}` : "";
      const notice = ODDITIES[kind];
      reading.note({ kind, ...notice, text: `${notice.text} (${place()}${others}).`, figures: { count } });
    }
  }
}
