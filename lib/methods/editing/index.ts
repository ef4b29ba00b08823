import type { Method } from "../method.ts";
import { allKnn } from "./all-knn.ts";
import { ehc } from "./ehc.ts";
import { enn } from "./enn.ts";
import { multiedit } from "./multiedit.ts";

export const editingMethods: Method[] = [enn, allKnn, multiedit, ehc];
