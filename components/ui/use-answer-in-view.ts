import { type RefObject, useEffect, useState } from "react";
import type { AnswerOf, InputOf, Question } from "../../workers/client.ts";
import { useAnswer } from "./use-answer.ts";

interface Settled<Value> {
  value: Value | null;
  error: string | null;
}

/** Asks only while the element is in view, and keeps the answer. For another input, give the component another key. */
export function useAnswerInView<Name extends Question>(
  element: RefObject<HTMLElement | null>,
  name: Name,
  input: InputOf<Name>,
): Settled<AnswerOf<Name>> {
  const [inView, setInView] = useState(false);
  const [kept, setKept] = useState<Settled<AnswerOf<Name>> | null>(null);
  const { value, error } = useAnswer(name, inView && !kept ? input : null);
  if (!kept && (value !== null || error !== null)) setKept({ value, error });
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => setInView(changes[changes.length - 1].isIntersecting), {
      rootMargin: "150px",
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return kept ?? { value, error };
}
