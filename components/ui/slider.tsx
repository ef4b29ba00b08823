import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";

interface SliderProps<Value> {
  label: string;
  stops: readonly Value[];
  value: Value;
  textOf(value: Value): string;
  /** Follows the thumb, and gets null when it is let go. */
  onSlide(text: string | null): void;
  onCommit(value: Value): void;
}

/** A slider over given stops. It takes effect when it is let go, so that a drag is one run and one undo. */
export function Slider<Value>({ label, stops, value, textOf, onSlide, onCommit }: SliderProps<Value>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [held, setHeld] = useState<number | null>(null);
  const place = held ?? stops.indexOf(value);
  const release = useEffectEvent(() => {
    if (held !== null) onCommit(stops[held]);
    setHeld(null);
    onSlide(null);
  });
  useEffect(() => {
    // React's onChange fires all along a drag, and the browser's own event at its end.
    const element = input.current;
    element?.addEventListener("change", release);
    return () => element?.removeEventListener("change", release);
  }, []);
  return (
    <input
      ref={input}
      type="range"
      aria-label={label}
      aria-valuetext={textOf(stops[place])}
      max={stops.length - 1}
      value={place}
      onChange={({ nativeEvent, target: { valueAsNumber } }) => {
        if (nativeEvent.type !== "input") return;
        setHeld(valueAsNumber);
        onSlide(textOf(stops[valueAsNumber]));
      }}
      // A drag that ends where it began has no such event.
      onBlur={() => {
        setHeld(null);
        onSlide(null);
      }}
    />
  );
}
