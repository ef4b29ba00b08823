import { readFileSync } from "node:fs";
import { messageOf } from "../../lib/base/errors.ts";
import { describeDataset } from "../../lib/data/describe.ts";
import { readDataset } from "../../lib/formats/read-dataset.ts";
import { findSet, originOf, type PublicSet } from "../../lib/testing/public-data.ts";

/** What is wrong with the folder's copy of a set, or null. */
export async function faultOf(folder: string, { name, counts }: PublicSet): Promise<string | null> {
  const path = findSet(folder, name);
  if (!path) return `is missing. It is from ${originOf(name)}.`;
  if (!counts) return null;
  try {
    const { rows, features, classes, targets } = describeDataset(await readDataset(readFileSync(path), { name }));
    const found = [rows, features, targets.length || Object.keys(classes).length].join(", ");
    const wanted = counts.join(", ");
    return found === wanted ? null : `has ${found} rows, features and classes or targets, and should have ${wanted}.`;
  } catch (error) {
    return `cannot be read: ${messageOf(error)}`;
  }
}
