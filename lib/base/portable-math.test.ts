import { expect, test } from "vitest";
import { cos, exp, log, pow, sin } from "./portable-math.ts";
import { Random } from "./random.ts";

test("each function agrees with the engine's own to the last few digits", () => {
  const random = new Random(0);
  const worst = { exp: 0, log: 0, pow: 0, waves: 0 };
  for (let i = 0; i < 5000; i++) {
    const x = 1400 * (random.uniform() - 0.5) * random.uniform() ** 8;
    const positive = Math.exp(x);
    worst.exp = Math.max(worst.exp, Math.abs(exp(x) / positive - 1));
    worst.log = Math.max(worst.log, Math.abs(log(positive) / Math.log(positive) - 1) || 0);
    worst.pow = Math.max(worst.pow, Math.abs(pow(Math.abs(x) + 1, 1.37) / (Math.abs(x) + 1) ** 1.37 - 1));
    worst.waves = Math.max(
      worst.waves,
      Math.abs(cos(x / 50) - Math.cos(x / 50)),
      Math.abs(sin(x / 50) - Math.sin(x / 50)),
    );
  }
  for (const error of Object.values(worst)) expect(error).toBeLessThan(1e-14);
});

test("the edges are those of Math", () => {
  const edges = [0, -1000, 1000, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, Number.NaN];
  expect(edges.map(exp)).toEqual(edges.map(Math.exp));
  const logEdges = [0, 1, -1, Number.MIN_VALUE, Number.POSITIVE_INFINITY, Number.NaN];
  expect(logEdges.map(log)).toEqual(logEdges.map(Math.log));
  expect([pow(0, 2), pow(0, 0)]).toEqual([0, 1]);
});
