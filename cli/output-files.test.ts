import { chmodSync, chownSync, linkSync, lstatSync, mkdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { blobsCsv, Folder } from "./testing/pith.ts";

const csv = blobsCsv({ rows: 600 });

async function folderWithModel() {
  const folder = new Folder({ "a.csv": csv });
  await folder.json("reduce a.csv -p ib2 --model m.json");
  return folder;
}

describe.runIf(process.platform === "linux")("when the disk fills", () => {
  test("output that is cut off is an error, whatever prints it", async () => {
    const folder = await folderWithModel();
    for (const line of ["reduce a.csv -p minmax", "predict m.json a.csv --json", "reduce --help"]) {
      const { code, stderr } = await folder.shell(`ulimit -f 1; pith ${line} > out`).ended;
      expect([code, stderr], line).toEqual([1, expect.stringContaining("standard output: file too large")]);
      expect(stderr).not.toContain("600 rows");
    }
  });

  test("no file changes, whichever output fails", async () => {
    const folder = await folderWithModel();
    const model = folder.read("m.json");
    const line = "pith reduce a.csv --resume m.json --model m.json";
    for (const script of [
      `${line} -o /dev/full`,
      `${line} > /dev/full`,
      `${line} -o new.csv --json > /dev/full`,
      `ulimit -f 1; ${line} -o new.csv`,
    ]) {
      const { code, stderr } = await folder.shell(script).ended;
      expect([code, stderr], script).toEqual([1, expect.stringMatching(/no space left|file too large/)]);
      expect([folder.list(), folder.read("m.json")], script).toEqual([["a.csv", "m.json"], model]);
    }
  });
});

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  test.each([
    ["reduce - -p rhc -o a.csv < a.csv", "would replace the file on standard input"],
    ["reduce a.csv -p rhc >> a.csv", "would add to the input a.csv"],
    ["reduce a.csv -p rhc -o twin.csv", "would replace the input a.csv"],
    ["reduce folds -p rhc -o folds/a.csv", "would replace the input folds/a.csv"],
    ["reduce a.csv -p p.txt --model p.txt", "would replace the input p.txt"],
    ["compare a.csv -p p.txt --save-folds p.txt", "would replace the input p.txt"],
    ["reduce a.csv --resume p.txt -o p.txt", "would replace the input p.txt"],
    ["reduce a.csv -p rhc --model p.txt >> p.txt", "Two results would go to p.txt"],
    ["reduce a.csv -p rhc -o folds/b.csv --model link/b.csv", "Two results would go to link/b.csv"],
  ])("pith %s is refused", async (line, message) => {
    const folder = new Folder({ "a.csv": csv, "p.txt": "rhc" });
    const at = (name) => join(folder.path, name);
    mkdirSync(at("folds"));
    writeFileSync(at("folds/a.csv"), csv);
    linkSync(at("a.csv"), at("twin.csv"));
    symlinkSync("folds", at("link"));
    expect(await folder.shell(`pith ${line}`).ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(["a.csv", "twin.csv", "folds/a.csv", "p.txt"].map((name) => folder.read(name))).toEqual([
      csv,
      csv,
      csv,
      "rhc",
    ]);
  });

  test("a replaced file keeps its mode and owner, and a link to a new file stays a link", async () => {
    const folder = new Folder({ "a.csv": csv, "b.csv": "earlier" });
    const [file, link] = ["b.csv", "link.json"].map((name) => join(folder.path, name));
    chmodSync(file, 0o664);
    if (process.getuid() === 0) chownSync(file, 1234, 5678);
    symlinkSync("m.json", link);
    const { mode, uid, gid } = statSync(file);
    expect((await folder.shell("umask 077; pith reduce a.csv -p rhc -o b.csv --model link.json").ended).code).toBe(0);
    expect(folder.read("b.csv")).toMatch(/^x0,/);
    expect(statSync(file)).toMatchObject({ mode, uid, gid });
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(folder.list()).toEqual(["a.csv", "b.csv", "link.json", "m.json"]);
  });

  /** The run has drafted its files, and waits for a reader of the named pipe. */
  async function heldWhileWriting(flags) {
    const folder = new Folder({ "a.csv": csv, "b.csv": "earlier" });
    const running = folder.shell(`mkfifo pipe; pith reduce a.csv -p enn -o b.csv --removed pipe ${flags}`);
    await vi.waitFor(() => expect(folder.list()[0]).toMatch(/^\.b\.csv\./), 60_000);
    return { folder, running };
  }

  test.each(["SIGHUP", "SIGINT"])("%s while writing leaves no draft", async (signal) => {
    const { folder, running } = await heldWhileWriting("");
    running.process.kill(signal);
    await running.ended;
    expect(running.process.signalCode).toBe(signal);
    expect([folder.list(), folder.read("b.csv")]).toEqual([["a.csv", "b.csv", "pipe"], "earlier"]);
  });

  test("a file that cannot take its place brings back those that had", async () => {
    const { folder, running } = await heldWhileWriting("--model m.json");
    await folder.shell("mkdir m.json; cat pipe").ended;
    expect(await running.ended).toMatchObject({ code: 1, stderr: expect.stringContaining("Cannot write m.json") });
    expect([folder.list(), folder.read("b.csv")]).toEqual([["a.csv", "b.csv", "m.json", "pipe"], "earlier"]);
  });
});

test("the files are written though the reader of the rows stops early", async () => {
  const folder = new Folder({ "a.csv": csv });
  const running = folder.start("reduce a.csv -p rhc --model m.json");
  running.process.stdout.destroy();
  expect([(await running.ended).code, folder.list()]).toEqual([0, ["a.csv", "m.json"]]);
});
