export { findAxes } from "./neighbors/axes";
export { bindQuantized, bindScan, openLists, quantize, scanAll, settleLists } from "./neighbors/blocked-scan";
export { distancesFromCentre, projectRows, bindFrame } from "./neighbors/frame";
export { shortlistBytes, bindLists, bindPoints, bindQueries } from "./neighbors/shortlist";
export { axesScratchBytes, bindSketch, improveAxes, restPlace, seedAxes, sketchRows, stretchOfAxes } from "./neighbors/sketch";
export { bindTally, tallyRows } from "./neighbors/tally";
export { nodeBytes, bindTree } from "./neighbors/tree";
export { buildTree } from "./neighbors/tree-build";
export { searchRange, searchScratchBytes, searchSketches, searchTree } from "./neighbors/tree-search";
