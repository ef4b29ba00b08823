// Float64 linear algebra. Lengths count values; strides count bytes, and may be negative.
export { factorCholesky, factorPanel, solveLower } from "./linalg/factors";
export { multiplyPacked, pack } from "./linalg/product";
export { reflectRows, reflectSymmetric } from "./linalg/reflections";
export { orthogonaliseRow, rotateBack } from "./linalg/rotations";
export { multiplySparse } from "./linalg/sparse";
export { dot } from "./linalg/vectors";
