import type { Method } from "../method.ts";
import { guided } from "./guided/guided.ts";
import { kCenter } from "./k-center.ts";
import { randomSampling, stratifiedSampling } from "./sampling.ts";

export const samplingMethods: Method[] = [stratifiedSampling, randomSampling, kCenter, guided];
