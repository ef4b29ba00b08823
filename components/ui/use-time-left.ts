import { useEffect, useEffectEvent, useState } from "react";
import { type Reading, secondsLeft, timeLeftText } from "./time-left.ts";

/** For a run that began when the component did. Null for its first second, and empty while there is no telling. */
export function useTimeLeft(fraction: number): string | null {
  const [text, setText] = useState<string | null>(null);
  const currentFraction = useEffectEvent(() => fraction);
  useEffect(() => {
    const start = performance.now();
    const readings: Reading[] = [];
    const timer = setInterval(() => {
      readings.push({ seconds: (performance.now() - start) / 1000, fraction: currentFraction() });
      const seconds = secondsLeft(readings);
      setText(seconds === null ? "" : timeLeftText(seconds));
    }, 1000);
    return () => clearInterval(timer);
  }, []);
  return text;
}
