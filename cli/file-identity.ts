// Which file a path means, whatever its spelling.
import { type BigIntStats, fstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";

/** The system's own limit on links that lead to links. */
const MOST_LINKS = 40;

/** Of a path or an open descriptor. Undefined if there is nothing to be seen there. */
export function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every name of a regular file: links, redirections, another case. Undefined for anything else. */
export function identityOf(file: string | number): string | undefined {
  const stats = statsOf(file);
  if (!stats?.isFile()) return undefined;
  // Some network disks number no files.
  if (stats.ino === 0n) return typeof file === "string" ? targetOf(file) : undefined;
  return `${stats.dev}:${stats.ino}`;
}

/** Where a path leads once its links are followed, also if no file is there yet. */
export function targetOf(path: string): string {
  let target = path;
  try {
    for (let links = 0; links < MOST_LINKS; links++) {
      target = join(realpathSync.native(dirname(target)), basename(target));
      const next = readlinkSync(target);
      target = isAbsolute(next) ? next : dirname(target) + sep + next;
    }
  } catch {
    // It is no link, or its folder is missing.
  }
  return resolve(target);
}
