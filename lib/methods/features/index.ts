import type { Method } from "../method.ts";
import { fisher } from "./fisher.ts";
import { ahiht, hiht } from "./hiht.ts";
import { laplacianScore } from "./laplacian-score.ts";
import { lgspUsfs } from "./lgsp-usfs.ts";
import { mtfsAgl } from "./mtfs-agl.ts";
import { randomFeatures } from "./random-features.ts";
import { relieff } from "./relieff.ts";
import { variance } from "./variance.ts";

export const featureMethods: Method[] = [
  // Baselines
  variance,
  fisher,
  laplacianScore,
  relieff,
  randomFeatures,
  // With labels or targets
  hiht,
  ahiht,
  mtfsAgl,
  // Without labels
  lgspUsfs,
];
