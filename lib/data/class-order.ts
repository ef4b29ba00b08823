import { sum } from "../base/summaries.ts";

/** Fewer expected changes than this say nothing about the order. */
const LEAST_EXPECTED_CHANGES = 8;
const SORTED_SHARE = 0.25;

/** Notices when the class changes from row to row far less often than it would in random order. */
export class ClassOrderWatch {
  private readonly counts: number[] = [];
  private last = -1;
  private changes = -1;

  add(labels: Int32Array): void {
    for (const label of labels) {
      while (this.counts.length <= label) this.counts.push(0);
      this.counts[label]++;
      if (label !== this.last) this.changes++;
      this.last = label;
    }
  }

  get looksSorted(): boolean {
    const rows = sum(this.counts);
    const expected = rows - sum(this.counts.map((count) => count * count)) / rows;
    return expected >= LEAST_EXPECTED_CHANGES && this.changes < SORTED_SHARE * expected;
  }
}
