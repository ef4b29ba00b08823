import type { Method } from "../method.ts";
import { aib2 } from "./aib2.ts";
import { distil } from "./distil/distil.ts";
import { drhc } from "./drhc.ts";
import { lvq3 } from "./lvq3.ts";
import { erhc, rhc } from "./rhc.ts";
import { rkm } from "./rkm.ts";
import { cja, rsp1, rsp2, rsp3 } from "./rsp.ts";
import { snp } from "./snp/snp.ts";

export const abstractionMethods: Method[] = [snp, rhc, erhc, drhc, aib2, rkm, rsp3, cja, rsp1, rsp2, lvq3, distil];
