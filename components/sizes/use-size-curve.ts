import { useEffect, useEffectEvent, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import type { SizePoint, SizeRequest } from "../../workers/api/sizes.ts";
import { ask } from "../../workers/client.ts";

export interface SizeCurve {
  /** From small to large. */
  points: SizePoint[];
  /** What the sizes that were left out would take. Null until the others are measured. */
  secondsLeft: number | null;
  error: string | null;
}

const EMPTY: SizeCurve = { points: [], secondsLeft: null, error: null };

/** Measures while `active`, and keeps what it has in between. For another curve, give the component another key. */
export function useSizeCurve(request: SizeRequest, active: boolean): SizeCurve {
  const [curve, setCurve] = useState(EMPTY);
  const trace = useEffectEvent((signal: AbortSignal) => {
    const change = (part: (last: SizeCurve) => Partial<SizeCurve>): void => {
      if (!signal.aborted) setCurve((last) => ({ ...last, ...part(last) }));
    };
    const onUpdate = (point: SizePoint): void =>
      change(({ points }) => ({
        points: [...points.filter(({ share }) => share !== point.share), point].sort((a, b) => a.share - b.share),
      }));
    change(({ secondsLeft }) => ({ error: null, secondsLeft: secondsLeft === 0 ? 0 : null }));
    ask("traceSizes", request, { signal, onUpdate }).then(
      (secondsLeft) => change(() => ({ secondsLeft })),
      (error) => change(() => ({ error: messageOf(error) })),
    );
  });
  const isUnlimited = request.mostSeconds === null;
  // biome-ignore lint/correctness/useExhaustiveDependencies: lifting the limit asks again
  useEffect(() => {
    if (!active) return;
    const controller = new AbortController();
    trace(controller.signal);
    return () => controller.abort();
  }, [active, isUnlimited]);
  return curve;
}
