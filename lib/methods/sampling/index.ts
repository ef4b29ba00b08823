import type { Method } from "../method.ts";
import { kCenter } from "./k-center.ts";
import { randomSampling, stratifiedSampling } from "./sampling.ts";

export const samplingMethods: Method[] = [stratifiedSampling, randomSampling, kCenter];
