import type { ReactNode } from "react";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { type PlacedNotice, placeOfNotice, wordPlaced } from "../../lib/pipeline/notices.ts";
import { pageWords } from "../../workers/page-words.ts";
import type { Validation } from "../../workers/source.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { measurePhrase } from "./measure-words.ts";
import styles from "./notice-list.module.css";

export type Settings = Pick<Validation, "group" | "time" | "measure">;

interface NoticeListProps {
  noticed: readonly PlacedNotice[];
  /** With it, a remedy that is a setting of the evaluation becomes a button. */
  onSettings?(change: Settings): void;
}

/** Notices in the page's words, warnings first. */
export function NoticeList({ noticed, onSettings }: NoticeListProps): ReactNode {
  const byText = new Map(noticed.map((notice) => [wordPlaced(notice, pageWords), notice]));
  const rank = ({ level }: PlacedNotice): number => Number(level !== "warning");
  return [...byText]
    .sort(([, a], [, b]) => rank(a) - rank(b))
    .map(([text, notice]) => {
      const offer = onSettings && offerOf(notice);
      return (
        <Callout key={text} tone={notice.level}>
          {offer ? placeOfNotice(notice) + notice.text : text}
          {offer && (
            <Button className={styles.offer} onClick={() => onSettings(offer.change)}>
              {offer.label}
            </Button>
          )}
        </Callout>
      );
    });
}

function offerOf({ remedy }: PlacedNotice): { label: string; change: Settings } | null {
  if (remedy?.action !== "set-option" || remedy.value === undefined) return null;
  const value = String(remedy.value);
  if (remedy.option === "group") return { label: "Keep them together", change: { group: value } };
  if (remedy.option === "time") return { label: "Test on later rows", change: { time: value } };
  if (remedy.option !== "measures") return null;
  return { label: `Judge by ${measurePhrase(value as MeasureName)}`, change: { measure: value as MeasureName } };
}
