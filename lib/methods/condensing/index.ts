import type { Method } from "../method.ts";

export const condensingMethods: Method[] = [];
