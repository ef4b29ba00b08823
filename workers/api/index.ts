// What the page can ask for. Every function that these files export takes one plain input and a Control.
import * as comparisons from "./comparisons.ts";
import * as datasets from "./datasets.ts";
import * as downloads from "./downloads.ts";
import * as files from "./files.ts";
import * as illustrations from "./illustrations.ts";
import * as listings from "./listings.ts";
import * as playback from "./playback.ts";
import * as portraits from "./portraits.ts";
import * as profiles from "./profiles.ts";
import * as regions from "./regions.ts";
import * as runs from "./runs.ts";
import * as scenes from "./scenes.ts";
import * as searches from "./searches.ts";
import * as selections from "./selections.ts";
import * as sizes from "./sizes.ts";
import * as stories from "./stories.ts";
import * as streaming from "./streaming.ts";

export const api = {
  ...datasets,
  ...files,
  ...runs,
  ...downloads,
  ...listings,
  ...playback,
  ...portraits,
  ...regions,
  ...scenes,
  ...sizes,
  ...stories,
  ...streaming,
  ...comparisons,
  ...searches,
  ...selections,
  ...profiles,
  ...illustrations,
};

export type Api = typeof api;
