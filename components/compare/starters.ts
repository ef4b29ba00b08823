import { findSample } from "../../lib/data/samples.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { Records } from "../storage/restore.ts";
import { purposeOf } from "../workbench/purposes.ts";
import type { DataRef, Setup } from "./stored-comparison.ts";

const RIVALS_WITHOUT_CLASSES = ["multiscale", "astrahan keep=10%"];
const RIVALS = ["snp keep=2%", "rhc", "enn k=3 | rhc", "fcnn2"];

function setupOf(samples: string[], change: Partial<Setup>): Setup {
  const data = samples.map((id): DataRef => ({ kind: "sample", id }));
  return {
    data,
    pipelines: [],
    family: null,
    folds: null,
    repeats: 1,
    seed: 0,
    measure: null,
    baselines: true,
    ...change,
  };
}

/** The workbench's data and pipeline, beside a few good rivals. */
export function startingSetup(records: Records): Setup {
  const workbench = records.workbench.at(0)?.value;
  const id = workbench?.data?.id ?? "";
  const lacksClasses = (findSample(id) ?? records.set.find((set) => set.id === id)?.value)?.classes === 0;
  const rivals = lacksClasses ? RIVALS_WITHOUT_CLASSES : RIVALS;
  const pipelines = [...new Set([workbench?.pipeline || rivals[0], ...rivals])];
  if (!workbench?.data) return setupOf(["digits"], { pipelines });
  const { data, seed, validation } = workbench;
  return setupOf([], {
    data: [data],
    pipelines,
    // A table's columns seldom share a unit, and a purpose's pipeline would win merely by not minding that.
    scaled: data.kind === "set" || purposeOf(parsePipeline(workbench.pipeline).steps) !== null || undefined,
    seed,
    folds: validation.folds,
    repeats: validation.repeats,
    group: validation.group,
    time: validation.time,
    measure: validation.measure ?? null,
  });
}

export const STARTERS: { title: string; detail: string; setup: Setup }[] = [
  {
    title: "Which prototype method?",
    detail: "A whole family on the handwritten digits.",
    setup: setupOf(["digits"], { family: "abstraction" }),
  },
  {
    title: "How much editing?",
    detail: "A sweep over k, on blobs with wrong labels.",
    setup: setupOf(["blobs"], { pipelines: ["rhc", "enn k=1,3,5,9 | rhc"] }),
  },
  {
    title: "Does the winner hold up?",
    detail: "Four pipelines on eight sets, with ranks and tests.",
    setup: setupOf(["iris", "wine", "glass", "sonar", "ionosphere", "breast-cancer", "vehicle", "moons"], {
      pipelines: ["snp keep=10%", "rhc", "enn k=3 | rhc", "ib2"].map((steps) => `minmax | ${steps}`),
    }),
  },
  {
    title: "Which columns?",
    detail: "Three selectors against random columns.",
    setup: setupOf(["digits"], { pipelines: ["fisher keep=20", "relieff keep=20", "laplacian-score keep=20"] }),
  },
];
