import type { Method } from "../method.ts";
import { cnn, ib2 } from "./cnn.ts";
import { psc } from "./psc.ts";

export const condensingMethods: Method[] = [cnn, ib2, psc];
