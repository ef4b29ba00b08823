import type { Standing } from "./outcome.ts";

export const STANDING_WORDS: Record<Standing, string> = {
  "all-rows": "not reduced",
  within: "within the goal",
  narrow: "too close to call",
  "too-lossy": "loses too much",
  "too-large": "too large",
  stopped: "stopped early",
  guessing: "no better than guessing",
  class: "gives up a class",
};
