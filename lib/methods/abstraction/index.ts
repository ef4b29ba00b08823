import type { Method } from "../method.ts";
import { erhc, rhc } from "./rhc.ts";

export const abstractionMethods: Method[] = [rhc, erhc];
