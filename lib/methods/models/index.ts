import type { Method } from "../method.ts";
import { boosting } from "./boosting.ts";
import { forest } from "./forest.ts";
import { linear } from "./linear.ts";

export const models: Method[] = [forest, boosting, linear];
