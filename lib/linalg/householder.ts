import { float64At } from "../kernels/heap.ts";
import { linalgKernels } from "../kernels/linalg.ts";

/** In a matrix scaled to about 1, a vector with a smaller squared length is rounding noise. */
const NEGLIGIBLE = 1e-200;

/**
 * Overwrites a vector in kernel memory with the v for which I - v v' maps it onto the axis `pivot`.
 * Returns the one value that is left of it there.
 */
export function makeReflection(pointer: number, length: number, pivot: number): number {
  const vector = float64At(pointer, length);
  const head = vector[pivot];
  vector[pivot] = 0;
  const rest = linalgKernels().dot(pointer, pointer, length);
  if (rest < NEGLIGIBLE) {
    vector.fill(0);
    return head;
  }
  const norm = Math.sqrt(head * head + rest);
  const image = head > 0 ? -norm : norm;
  const factor = 1 / Math.sqrt(norm * (norm + Math.abs(head)));
  vector[pivot] = head - image;
  for (let i = 0; i < length; i++) vector[i] *= factor;
  return image;
}
