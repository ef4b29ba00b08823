import type { Method } from "../method.ts";
import { minmax, zscore } from "./scaling.ts";

export const prepareMethods: Method[] = [minmax, zscore];
