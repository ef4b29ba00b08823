import fc from "fast-check";
import { expect, test } from "vitest";
import { guardFormula, unguardFormula } from "./formula-guard.ts";

test.each(['=HYPERLINK("x")', "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "'=1"])("guards %j", (text) => {
  expect(guardFormula(text)).toBe(`'${text}`);
});

test.each(["-1", "+1", "-1.5e-3", "+", "-", "a=b", "'tis", "'-1", ""])("leaves %j alone", (text) => {
  expect(guardFormula(text)).toBe(text);
  expect(unguardFormula(text)).toBe(text);
});

test("is undone exactly", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."'=+-@ \t1.ea"), maxLength: 6 });
  fc.assert(
    fc.property(texts, (text) => unguardFormula(guardFormula(text)) === text),
    { seed: 1, numRuns: 3000 },
  );
});
