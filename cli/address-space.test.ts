import { describe, expect, test } from "vitest";
import { blobsCsv, Folder } from "./testing/pith.ts";

describe.runIf(process.platform === "linux")("with little address space", () => {
  test("the result is the same, also from a process substitution", async () => {
    const folder = new Folder({ "a.csv": blobsCsv({ rows: 600 }) });
    const { stdout } = await folder.run("reduce a.csv -p 'pca keep=2 | enn'");
    const limited = folder.shell("ulimit -v 8000000; pith reduce <(cat a.csv) -p 'pca keep=2 | enn'");
    expect(await limited.ended).toMatchObject({ code: 0, stdout });
  });

  test("a failure keeps its exit code, and the command ends with its parent", async () => {
    const folder = new Folder({ "long.csv": `x,y,class\n${"1,2,a\n".repeat(40)}${"3,4,b\n".repeat(600_000)}` });
    expect((await folder.shell("ulimit -v 8000000; pith reduce a.csv").ended).code).toBe(2);
    for (const signal of ["SIGINT", "SIGKILL"]) {
      // Node closes its own pipe when the parent dies, and the end of the input would race with the stop.
      const unended = "<(exec 2>/dev/null; cat long.csv; exec sleep 60)";
      const running = folder.shell(`ulimit -v 8000000; pith reduce - -p ib2 --stream < ${unended}`);
      await running.says(/sorted by class/);
      running.process.kill(signal);
      expect((await running.ended).stderr).toMatch(/Stopped.\n$/);
    }
  });
});

test.runIf(process.platform === "linux" && process.arch === "x64").each([
  ["--jitless", "Pith needs WebAssembly, which is switched off"],
  ["--no-enable-sse4-1", "Pith needs WebAssembly's SIMD instructions"],
])("under node %s it says what is missing", async (flag, message) => {
  const running = new Folder({ "a.csv": blobsCsv() }).shell(`NODE_FLAGS=${flag} pith reduce a.csv -p pca`);
  expect(await running.ended).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(message) });
});
