import { closeSync, fchmodSync, fchownSync, linkSync, openSync, renameSync, rmSync, writeFile } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { statsOf, targetOf } from "./file-identity.ts";

const PERMISSIONS = 0o7777;
const UNCHANGED = -1;

/** A file that is drafted beside its place and then renamed into it. Until `keep`, the old one can be brought back. */
export class Replacement {
  /** Only the superuser may give a file away. */
  keepsOwner = true;
  readonly target: string;
  private readonly draftPath: string;
  private readonly oldPath: string;
  private hasOld = false;
  private isPlaced = false;

  constructor(readonly path: string) {
    this.target = targetOf(path);
    const hidden = join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${crypto.randomUUID()}`);
    [this.draftPath, this.oldPath] = [hidden, `${hidden}.old`];
  }

  async draft(contents: Uint8Array | string): Promise<void> {
    const old = statsOf(this.target);
    // Opened synchronously, so that it cannot appear after an `undo`.
    const file = openSync(this.draftPath, "wx", old ? 0o600 : 0o666);
    try {
      await promisify(writeFile)(file, contents, { flush: true });
      if (!old) return;
      const keepsGroup = succeeds(() => fchownSync(file, UNCHANGED, Number(old.gid)));
      this.keepsOwner = succeeds(() => fchownSync(file, Number(old.uid), UNCHANGED)) && keepsGroup;
      // Some disks have no modes.
      succeeds(() => fchmodSync(file, Number(old.mode) & PERMISSIONS));
    } finally {
      closeSync(file);
    }
  }

  place(): void {
    if (statsOf(this.target)?.isFile()) {
      // With a second name, the file is never missing. Not every disk has links, and another's may be ours for good.
      if (!this.keepsOwner || !succeeds(() => linkSync(this.target, this.oldPath)))
        renameSync(this.target, this.oldPath);
      this.hasOld = true;
    }
    renameSync(this.draftPath, this.target);
    this.isPlaced = true;
  }

  keep(): void {
    succeeds(() => rmSync(this.oldPath));
  }

  /** Throws if the old file could not be put back, and says where it is. */
  undo(): void {
    succeeds(() => rmSync(this.draftPath));
    if (!this.hasOld) {
      if (this.isPlaced) rmSync(this.target, { force: true });
    } else if (succeeds(() => renameSync(this.oldPath, this.target))) {
      // Renaming one name of a file to another leaves both.
      this.keep();
    } else throw new Error(`The earlier ${this.path} could not be put back. It is now ${this.oldPath}.`);
  }
}

function succeeds(act: () => void): boolean {
  try {
    act();
    return true;
  } catch {
    return false;
  }
}
