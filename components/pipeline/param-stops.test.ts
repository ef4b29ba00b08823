import { expect, test } from "vitest";
import { methods } from "../../lib/methods/catalog.ts";
import { resolveStep } from "../../lib/pipeline/resolve.ts";
import { stopsOf } from "./param-stops.ts";

const paramOf = (id: string, name: string) =>
  methods.find((method) => method.id === id).params.find((param) => param.name === name);

test("every number of every method has a slider, with no stop that the method refuses", () => {
  for (const { id, params } of methods) {
    for (const param of params.filter(({ type }) => type === "integer" || type === "number")) {
      const stops = stopsOf(param, param.default as number, 1000);
      expect(stops.length, `${id} ${param.name}`).toBeGreaterThan(5);
      expect(stops).toContain(param.default);
      for (const stop of stops) resolveStep({ method: id, params: { [param.name]: stop } }, 0);
    }
  }
});

test("keep slides over shares or over counts, as it was given", () => {
  const keep = paramOf("snp", "keep");
  expect(stopsOf(keep, 0.033, 150).every((stop) => stop < 1)).toBe(true);
  expect(stopsOf(keep, 0.033, 150)).toContain(0.033);
  expect(stopsOf(keep, 11, 15)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 15]);
});
