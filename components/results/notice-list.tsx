import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { type PlacedNotice, placeOfNotice, wordPlaced } from "../../lib/pipeline/notices.ts";
import { pageWords } from "../../workers/page-words.ts";
import type { Validation } from "../../workers/source.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Stack } from "../ui/layout.tsx";
import { measurePhrase } from "./measure-words.ts";
import styles from "./notice-list.module.css";

export type Settings = Pick<Validation, "group" | "time" | "measure">;

/** A remedy as a button. */
export interface Offer {
  label: string;
  /** The label does not say what it is for, so the remedy's aim leads up to it. */
  needsAim?: boolean;
  take(): void;
}

interface NoticeListProps {
  noticed: readonly PlacedNotice[];
  /** With it, a remedy that is a setting of the evaluation becomes a button. */
  onSettings?(change: Settings): void;
  /** The button for any other remedy. */
  offerFor?(notice: PlacedNotice): Offer | null;
  /** Any more than these are folded away. */
  most?: number;
}

/** Notices in the page's words: warnings first, and otherwise in the order given. */
export function NoticeList({ noticed, onSettings, offerFor, most = Infinity }: NoticeListProps): ReactNode {
  const byText = new Map(noticed.map((notice) => [wordPlaced(notice, pageWords), notice]));
  const rank = ({ level }: PlacedNotice): number => Number(level !== "warning");
  const callouts = [...byText]
    .sort(([, a], [, b]) => rank(a) - rank(b))
    .map(([text, notice]) => {
      const offer = (onSettings && settingOffer(notice, onSettings)) ?? offerFor?.(notice);
      return (
        <Callout key={text} tone={notice.level}>
          {offer ? placeOfNotice(notice) + notice.text : text}
          {offer?.needsAim && ` ${notice.remedy?.aim}:`}
          {offer && (
            <Button className={styles.offer} onClick={offer.take}>
              {offer.label}
            </Button>
          )}
        </Callout>
      );
    });
  return (
    <>
      {callouts.slice(0, most)}
      {callouts.length > most && (
        <details className={styles.rest}>
          <summary>{countOf(callouts.length - most, "more notice")}</summary>
          <Stack>{callouts.slice(most)}</Stack>
        </details>
      )}
    </>
  );
}

function settingOffer({ remedy }: PlacedNotice, onSettings: (change: Settings) => void): Offer | null {
  if (remedy?.action !== "set-option" || remedy.value === undefined) return null;
  const value = String(remedy.value);
  const offer = (label: string, change: Settings): Offer => ({ label, take: () => onSettings(change) });
  if (remedy.option === "group") return offer("Keep them together", { group: value });
  if (remedy.option === "time") return offer("Test on later rows", { time: value });
  if (remedy.option !== "measures") return null;
  return offer(`Judge by ${measurePhrase(value as MeasureName)}`, { measure: value as MeasureName });
}
