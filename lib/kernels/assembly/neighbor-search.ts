export { findAxes } from "./neighbors/axes";
export { quantize, scanAll, useQuantized } from "./neighbors/blocked-scan";
export { distancesFromCentre, projectRows, useFrame } from "./neighbors/frame";
export { shortlistBytes, useLists, usePoints, useQueries } from "./neighbors/shortlist";
export { nodeBytes, useTree } from "./neighbors/tree";
export { buildTree } from "./neighbors/tree-build";
export { searchRange, searchScratchBytes, searchTree } from "./neighbors/tree-search";
