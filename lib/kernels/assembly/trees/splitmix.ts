export const SPLITMIX_STEP: u64 = 0x9e3779b97f4a7c15;

/** A whole number below `limit`, from a state that advances by SPLITMIX_STEP. */
@inline export function scramble(state: u64, limit: i32): i32 {
  let bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111eb;
  return <i32>(((bits >>> 32) * <u64>limit) >>> 32);
}
