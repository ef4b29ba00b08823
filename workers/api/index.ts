// What the page can ask for. Every function that these files export takes one plain input and a Control.
import * as datasets from "./datasets.ts";
import * as files from "./files.ts";
import * as runs from "./runs.ts";

export const api = {
  ...datasets,
  ...files,
  ...runs,
};

export type Api = typeof api;
