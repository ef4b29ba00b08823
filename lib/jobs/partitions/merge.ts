import { gather, groupIndices, orderBy } from "../../base/indices.ts";
import type { Notice } from "../../base/notice.ts";
import { sum } from "../../base/summaries.ts";
import { formatCount } from "../../base/wording.ts";
import { type Dataset, subset, type Weights } from "../../data/dataset.ts";
import { stackRows } from "../../data/matrix.ts";
import type { Certificate } from "../../methods/method.ts";
import type { RowMap } from "../../pipeline/apply-rows.ts";
import { gatherEvents, ofStep } from "../../pipeline/notices.ts";
import { reportSizes, type StepReport } from "../../pipeline/report.ts";
import type { ResolvedStep } from "../../pipeline/resolve.ts";
import { noteLostClasses, type Stage } from "../../pipeline/run-step.ts";

export interface Merged extends Pick<Stage, "report" | "output"> {
  map: RowMap;
  /** The rows of `output` that came from each part. */
  parts: Int32Array[];
}

/** Joins what one step made of each part, as if it had run once on all of `input`. */
export function mergeParts(step: ResolvedStep, input: Dataset, parts: Int32Array[], stages: Stage[]): Merged {
  const stacked = stackDatasets(stages.map(({ output }) => output));
  const from = new Int32Array(stacked.rows);
  const into = new Int32Array(input.rows);
  const partOf = new Int32Array(stacked.rows);
  let offset = 0;
  stages.forEach(({ map, output }, part) => {
    const rows = parts[part];
    from.set(map ? map.from.map((place) => (place < 0 ? -1 : rows[place])) : rows, offset);
    for (let place = 0; place < rows.length; place++) {
      const target = map ? map.into[place] : place;
      into[rows[place]] = target < 0 ? -1 : offset + target;
    }
    partOf.fill(part, offset, offset + output.rows);
    offset += output.rows;
  });

  // Made rows come first, part by part, and then the kept rows in their original order.
  const order = orderBy(from, "ascending");
  const placeOf = orderBy(order, "ascending");
  const output = subset(stacked, order);
  return {
    report: mergeReports(step, input, output, stages),
    output,
    map: { from: gather(from, order), into: into.map((row) => (row < 0 ? -1 : placeOf[row])) },
    parts: groupIndices(gather(partOf, order), parts.length),
  };
}

function stackDatasets(parts: Dataset[]): Dataset {
  const [first] = parts;
  return {
    ...first,
    ...stackRows(parts),
    labels: Int32Array.from(parts.flatMap(({ labels }) => [...labels])),
    targets: first.targets && { ...first.targets, ...stackRows(parts.flatMap(({ targets }) => targets ?? [])) },
    weights: stackWeights(parts),
    sourceRows: Int32Array.from(parts.flatMap(({ sourceRows }) => [...sourceRows])),
  };
}

function stackWeights(parts: Dataset[]): Weights | null {
  const all = parts.flatMap(({ weights }) => weights ?? []);
  if (all.length < parts.length) return null;
  const values = Float64Array.from(all.flatMap((weights) => [...weights.values]));
  const reaches = all.map((weights) => (weights.kind === "similarity" ? weights.maxDistance : 0));
  const [{ kind }] = all;
  return kind === "similarity" ? { kind, values, maxDistance: Math.max(...reaches) } : { kind, values };
}

function mergeReports(step: ResolvedStep, input: Dataset, output: Dataset, stages: Stage[]): StepReport {
  const reports = stages.map(({ report }) => report);
  const notices = noticesOfParts(reports);
  noteLostClasses(input, output, false, notices);
  if (output.weights?.kind === "similarity") {
    const text = "Each part learnt its weights apart from the others, so they may not suit the merged rows.";
    notices.push({ kind: "weights-from-parts", level: "warning", text });
  }
  const certificates = reports.flatMap(({ certificate }) => certificate ?? []);
  const certificate = certificates.length > 0 ? voidedCertificate(certificates) : undefined;
  if (certificate) {
    const text = `Partitioning voids the guarantee that the result is ${certificate.guarantee}.`;
    notices.push({ kind: "guarantee-voided", level: "warning", text });
  }
  return {
    ...reportSizes(step, input, output),
    distances: sum(reports.map(({ distances }) => distances)),
    seconds: sum(reports.map(({ seconds }) => seconds)),
    figures: { partitions: stages.length },
    ...(certificate && { certificate }),
    ...ofStep(step, notices),
  };
}

function noticesOfParts(reports: StepReport[]): Notice[] {
  return gatherEvents(reports.map(({ noticed }) => noticed)).map(({ notice, places }) => ({
    ...notice,
    text: `In ${places.length} of ${reports.length} parts: ${notice.text}`,
  }));
}

/** A row kept from one part can be nearer to another part's row than anything that was kept for it. */
function voidedCertificate(certificates: Certificate[]): Certificate {
  const held = certificates.filter(({ holds }) => holds).length;
  const statement =
    `It holds within ${formatCount(held)} of the ${formatCount(certificates.length)} parts. No part saw the rows of ` +
    "the others, so it is not promised for the merged rows.";
  return { guarantee: certificates[0].guarantee, holds: false, statement, voidedBy: "partitions" };
}
