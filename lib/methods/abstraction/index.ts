import type { Method } from "../method.ts";
import { aib2 } from "./aib2.ts";
import { drhc } from "./drhc.ts";
import { erhc, rhc } from "./rhc.ts";
import { rkm } from "./rkm.ts";

export const abstractionMethods: Method[] = [rhc, erhc, drhc, aib2, rkm];
