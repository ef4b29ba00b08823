import type { Method } from "../method.ts";
import { dedupe } from "./dedupe.ts";
import { impute } from "./impute.ts";
import { labelNoise } from "./label-noise.ts";
import { paa } from "./paa.ts";
import { pca } from "./pca.ts";
import { minmax, zscore } from "./scaling.ts";
import { shuffle } from "./shuffle.ts";
import { unitNorm } from "./unit-norm.ts";

export const prepareMethods: Method[] = [minmax, zscore, unitNorm, impute, dedupe, pca, paa, labelNoise, shuffle];
