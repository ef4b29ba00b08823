// The tuning of `snp` and `distil`, in float32.
export { listCandidates } from "./soft/candidates";
export { descendCells, descendRows, subtractMultiple } from "./soft/descent";
export { columnDots, copyRows, multiply, rowDots, scaleColumns, transpose } from "./soft/floats";
export { pullPrototypes, weigh } from "./soft/loss";
export { narrowRows } from "./soft/narrowing";
export { pullKnots, warpRows } from "./soft/warp";
