export { findAxes } from "./neighbors/axes";
export { bindQuantized, bindScan, openLists, quantize, scanAll } from "./neighbors/blocked-scan";
export { distancesFromCentre, projectRows, bindFrame } from "./neighbors/frame";
export { shortlistBytes, bindLists, bindPoints, bindQueries } from "./neighbors/shortlist";
export { nodeBytes, bindTree } from "./neighbors/tree";
export { buildTree } from "./neighbors/tree-build";
export { searchRange, searchScratchBytes, searchTree } from "./neighbors/tree-search";
