import type { Method } from "../method.ts";
import { adaptiveNn } from "./a-nn.ts";
import { chromaticAvd } from "./chromatic-avd.ts";
import { cmKnn } from "./cm-knn/cm-knn.ts";
import { fhc1, fhc2 } from "./fast/fhc.ts";
import { fhca, fhcaV1, fhcaV2, minimumDistance } from "./fast/fhca.ts";
import { hca, hcahc, hcahcSqrt } from "./fast/hca.ts";
import { hcm } from "./fast/hcm.ts";
import { knn } from "./knn.ts";

export const classifiers: Method[] = [
  knn,
  chromaticAvd,
  ...[minimumDistance, fhca, fhcaV1, fhcaV2, fhc1, fhc2, hcahc, hcahcSqrt, hca, hcm],
  adaptiveNn,
  cmKnn,
];
