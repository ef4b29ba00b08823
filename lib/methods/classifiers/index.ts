import type { Method } from "../method.ts";
import { knn } from "./knn.ts";

export const classifiers: Method[] = [knn];
