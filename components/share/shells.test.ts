import { expect, test } from "vitest";
import { commandLines } from "./shells.ts";

const inPowerShell = (...words) => commandLines([["pith", ...words]], "powershell");

test("PowerShell gets quotes around all that it would read as more than text", () => {
  expect(inPowerShell("a.csv", "it's ‘$(x)’.csv", "-p", "enn | rhc", "a,b", "1kb", "007", "12", "@x", "-a.b")).toEqual([
    "pith a.csv 'it''s ‘‘$(x)’’.csv' -p 'enn | rhc' 'a,b' '1kb' '007' 12 '@x' '-a.b'",
  ]);
});

test("what Windows PowerShell would drop is written otherwise, or warned of", () => {
  expect(inPowerShell("--missing", "", "--header")).toEqual(["pith '--missing=' --header"]);
  expect(inPowerShell("--ignore", '"a,b"')).toEqual([expect.stringMatching(/^# .*7\.3/), `pith --ignore '"a,b"'`]);
});
