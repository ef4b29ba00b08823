import { Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { Playback } from "../../workers/api/playback.ts";
import { IconButton } from "../ui/button.tsx";
import styles from "./plot-panel.module.css";

interface PlayerProps {
  playback: Playback;
  /** From 0 to the number of frames, which stands for the finished result. */
  position: number;
  onSeek(position: number): void;
}

const WHOLE_MILLISECONDS = 10_000;
const SLOWEST_MILLISECONDS = 700;

export function Player({ playback: { frames, moments }, position, onSeek }: PlayerProps): ReactNode {
  const [paused, setPaused] = useState(() => matchMedia("(prefers-reduced-motion: reduce)").matches);
  const frame = frames.at(position);
  const moving = !paused && frame !== undefined;
  useEffect(() => {
    if (!moving) return;
    const timer = setTimeout(
      () => onSeek(position + 1),
      Math.min(SLOWEST_MILLISECONDS, WHOLE_MILLISECONDS / frames.length),
    );
    return () => clearTimeout(timer);
  }, [moving, position, frames, onSeek]);

  const caption = frame
    ? `${frame.caption} · ${countOf(frame.x.length, frame.made ? "prototype" : "row")}`
    : "Finished";
  return (
    <div className={styles.player}>
      <IconButton
        label={moving ? "Pause" : "Play"}
        icon={moving ? Pause : Play}
        onClick={() => {
          if (!frame) onSeek(0);
          setPaused(moving);
        }}
      />
      <input
        type="range"
        aria-label="Moment"
        aria-valuetext={caption}
        title={frames.length < moments ? `${frames.length} of its ${formatCount(moments)} moments` : undefined}
        max={frames.length}
        value={position}
        onChange={(event) => {
          setPaused(true);
          onSeek(event.target.valueAsNumber);
        }}
      />
      <span>{caption}</span>
    </div>
  );
}
