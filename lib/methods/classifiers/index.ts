import type { Method } from "../method.ts";
import { chromaticAvd } from "./chromatic-avd.ts";
import { knn } from "./knn.ts";

export const classifiers: Method[] = [knn, chromaticAvd];
