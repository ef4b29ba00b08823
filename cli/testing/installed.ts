import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Folder } from "./pith.ts";

/** A folder with its own copy of the command, only the required packages, and these files. */
export function installedCopy(files: Record<string, string> = {}): Folder {
  const folder = new Folder();
  const place = (name: string): string => {
    mkdirSync(dirname(join(folder.path, name)), { recursive: true });
    return join(folder.path, name);
  };
  for (const name of ["dist", "package.json"]) cpSync(name, place(name), { recursive: true });
  for (const name of Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)) {
    symlinkSync(resolve("node_modules", name), place(`node_modules/${name}`), "junction");
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(place(name), text);
  folder.main = place("dist/cli/main.js");
  return folder;
}
