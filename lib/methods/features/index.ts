import type { Method } from "../method.ts";
import { blufs } from "./blufs.ts";
import { cpufs, cpufsNn } from "./cpufs/cpufs.ts";
import { fisher } from "./fisher.ts";
import { forestImportance } from "./forest-importance.ts";
import { fsc } from "./fsc.ts";
import { groupfs } from "./groupfs/groupfs.ts";
import { grsslfs } from "./grsslfs.ts";
import { ahiht, hiht } from "./hiht.ts";
import { jllgsr } from "./jllgsr.ts";
import { kmeansUfs } from "./kmeans-ufs/kmeans-ufs.ts";
import { laplacianScore } from "./laplacian-score.ts";
import { lgspUsfs } from "./lgsp-usfs.ts";
import { mcfs } from "./mcfs/mcfs.ts";
import { mrmr } from "./mrmr.ts";
import { mtfsAgl } from "./mtfs-agl.ts";
import { nagfs } from "./nagfs/nagfs.ts";
import { randomFeatures } from "./random-features.ts";
import { relieff } from "./relieff.ts";
import { sfg } from "./sfg.ts";
import { sfsAggl } from "./sfs-aggl/sfs-aggl.ts";
import { ufsrl } from "./ufsrl/ufsrl.ts";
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
  sfsAggl,
  mtfsAgl,
  // Without labels
  mcfs,
  sfg,
  jllgsr,
  groupfs,
  cpufs,
  cpufsNn,
  lgspUsfs,
  nagfs,
  blufs,
  kmeansUfs,
  fsc,
  ufsrl,
  grsslfs,
  // Classics, with labels
  mrmr,
  forestImportance,
];
