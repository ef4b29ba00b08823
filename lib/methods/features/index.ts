import type { Method } from "../method.ts";

export const featureMethods: Method[] = [];
