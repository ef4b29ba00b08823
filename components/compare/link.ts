// A comparison's settings as the query of an address, and back.
import { findSample } from "../../lib/data/samples.ts";
import type { Family } from "../../lib/methods/method.ts";
import { FAMILY_WORDS } from "../shell/catalog.ts";
import { answerFields, readLink } from "../workbench/link.ts";
import type { DataRef, Setup } from "./stored-comparison.ts";

const OWN_SET = "set:";

export function queryOfSetup(setup: Setup): URLSearchParams {
  const { data, test, pipelines, family, scaled, folds, repeats, seed, group, time, measure, judges = [] } = setup;
  const fields = {
    data: data.map(textOfRef),
    test: test === undefined ? null : OWN_SET + test,
    pipeline: pipelines.map((text) => text.trim()).filter(Boolean),
    family,
    scaled: scaled ? "yes" : null,
    folds,
    repeats: repeats === 1 ? null : repeats,
    seed: seed === 0 ? null : seed,
    group,
    time,
    measure,
    judge: judges,
    baselines: setup.baselines ? null : "no",
  };
  return new URLSearchParams(
    Object.entries(fields).flatMap(([name, values]) => [values ?? []].flat().map((value) => [name, String(value)])),
  );
}

/** Null for an address that names no comparison. Throws where it is wrong in a way that the form could not show. */
export function readSetup(search: string): Setup | null {
  const query = new URLSearchParams(search);
  if (!["data", "pipeline", "family"].some((name) => query.has(name))) return null;
  const { folds, repeats, seed, group, time, measure = null } = readLink(search);
  const family = query.get("family");
  if (family !== null && !Object.hasOwn(FAMILY_WORDS, family)) {
    throw new Error(`There is no family ${JSON.stringify(family)}.`);
  }
  return {
    data: [...new Map(query.getAll("data").map((text) => [text.split(",")[0], refOf(text)])).values()],
    test: query.get("test")?.replace(OWN_SET, ""),
    pipelines: query.getAll("pipeline"),
    family: family as Family | null,
    scaled: query.get("scaled") === "yes" || undefined,
    ...{ folds, repeats, seed, group, time, measure },
    judges: query.has("judge") ? query.getAll("judge") : undefined,
    baselines: query.get("baselines") !== "no",
  };
}

/** Such as "iris", "moons,rows:200" or "set:1x8k2". */
function textOfRef(ref: DataRef): string {
  if (ref.kind === "set") return OWN_SET + ref.id;
  const fields = Object.entries({ ...ref.tuning, ...answerFields(ref) });
  return [ref.id, ...fields.map(([name, value]) => `${name}:${encodeURIComponent(value)}`)].join(",");
}

function refOf(text: string): DataRef {
  if (text.startsWith(OWN_SET)) return { kind: "set", id: text.slice(OWN_SET.length) };
  const [id, ...fields] = text.split(",");
  const { sample } = readLink([`sample=${id}`, ...fields.map((field) => field.replace(":", "="))].join("&"));
  if (!sample || !findSample(id)) throw new Error(`There is no sample ${JSON.stringify(id)}.`);
  return sample;
}
