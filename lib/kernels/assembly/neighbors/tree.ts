// The layout of the k-d tree.
//
// Rows lie in blocks of 16, column by column, as float32 coordinates. A node has up to four children, one per SIMD
// lane: four vectors that describe them, then for each of the first `boxCols` columns their low and high bounds.

export const BLOCK = 16;

/** The child's node, or for a leaf its first block. */
export const CHILD: usize = 0;
/** 0 for a node, else the leaf's number of blocks; negated where all its rows are equal, and then ascending. */
export const BLOCK_COUNT: usize = 16;
/** Bit (key mod 32) is set for each key below the child. 0 for an absent child. */
export const KEY_BITS: usize = 32;
/** The key of all rows below the child, or MIXED. */
export const SOLE_KEY: usize = 48;
export const BOXES: usize = 64;

export const MIXED = i32.MIN_VALUE;

/** Each row's coordinates, row by row in the input's order. */
export let coordinates: usize = 0;
export let blocks: usize = 0;
/** The row at each place of the blocks; -1 past the last. */
export let rowAtPlace: usize = 0;
export let root: usize = 0;
export let boxCols = 0;

export function bindTree(coordinatesPointer: usize, blocksPointer: usize, rows: usize, nodes: usize, bounded: i32): void {
  coordinates = coordinatesPointer;
  blocks = blocksPointer;
  rowAtPlace = rows;
  root = nodes;
  boxCols = bounded;
}

export function nodeBytes(bounded: i32): i32 {
  return <i32>BOXES + 32 * bounded;
}
