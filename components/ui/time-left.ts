export interface Reading {
  seconds: number;
  fraction: number;
}

const LEAST_SECONDS = 2;
const RECENT_SECONDS = 20;

/**
 * From the readings of a run's progress, oldest first; null while it is too soon to tell. The pace is that of the last
 * half of the run, or more, since the start is often spent on loading or on work that was done before.
 */
export function secondsLeft(readings: readonly Reading[]): number | null {
  const now = readings.at(-1);
  if (!now || now.seconds < LEAST_SECONDS) return null;
  const since = now.seconds - Math.max(now.seconds / 2, Math.min(RECENT_SECONDS, now.seconds - 1));
  const then = readings.find(({ seconds }) => seconds >= since) ?? now;
  const pace = (now.fraction - then.fraction) / (now.seconds - then.seconds);
  return pace > 0 ? (1 - now.fraction) / pace : null;
}

/** No finer than the estimate deserves. */
export function timeLeftText(seconds: number): string {
  if (seconds < 5) return "a few seconds left";
  if (seconds < 57.5) return `about ${5 * Math.round(seconds / 5)} s left`;
  return seconds < 5400 ? `about ${Math.round(seconds / 60)} min left` : `about ${Math.round(seconds / 3600)} h left`;
}
