import type { Method } from "../method.ts";
import { allKnn } from "./all-knn.ts";
import { ehc } from "./ehc.ts";
import { enn } from "./enn.ts";
import { lssm } from "./lssm.ts";
import { multiedit } from "./multiedit.ts";
import { repeatedEnn } from "./repeated-enn.ts";
import { tomekLinks } from "./tomek-links.ts";

export const editingMethods: Method[] = [enn, allKnn, multiedit, ehc, tomekLinks, repeatedEnn, lssm];
