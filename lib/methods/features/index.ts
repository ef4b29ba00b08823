import type { Method } from "../method.ts";
import { cpufs, cpufsNn } from "./cpufs/cpufs.ts";
import { fisher } from "./fisher.ts";
import { groupfs } from "./groupfs/groupfs.ts";
import { ahiht, hiht } from "./hiht.ts";
import { jllgsr } from "./jllgsr.ts";
import { laplacianScore } from "./laplacian-score.ts";
import { lgspUsfs } from "./lgsp-usfs.ts";
import { mcfs } from "./mcfs.ts";
import { mtfsAgl } from "./mtfs-agl.ts";
import { randomFeatures } from "./random-features.ts";
import { relieff } from "./relieff.ts";
import { sfg } from "./sfg.ts";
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
  mcfs,
  sfg,
  jllgsr,
  groupfs,
  cpufs,
  cpufsNn,
  lgspUsfs,
];
