// A result carries its notices twice, in the same order: as data, and as the strings that the library gives.
import { type Notice, type OptionWords, wordNotice } from "../base/notice.ts";
import { placeOf } from "./resolve.ts";

export interface Noticed {
  notices: string[];
  noticed: Notice[];
}

/** A notice under the name of its step. */
export function wordWithStep(notice: Notice, optionWords?: OptionWords): string {
  const { step, remedy } = notice;
  const text =
    remedy?.action === "add-step" && step
      ? `${notice.text} ${remedy.aim}, put "${remedy.step}" before it.`
      : wordNotice(notice, optionWords);
  return step ? `${placeOf(step)}: ${text}` : text;
}

export function withStrings(noticed: readonly Notice[]): Noticed {
  return { notices: noticed.map((notice) => wordWithStep(notice)), noticed: [...noticed] };
}

/** For a step's own report, whose strings need not name the step. */
export function ofStep({ method, index }: NonNullable<Notice["step"]>, noticed: readonly Notice[]): Noticed {
  return {
    notices: noticed.map((notice) => wordNotice(notice)),
    noticed: noticed.map((notice) => ({ ...notice, step: { index, method } })),
  };
}

/** Equal for two notices of one event, whatever their figures. */
export function eventOf({ kind, step }: Notice): string {
  return `${kind} ${step?.index ?? ""}`;
}

export interface Recurring {
  /** As given in the first place. */
  notice: Notice;
  /** The folds or parts in which it happened. */
  places: number[];
  /** Whether it was worded otherwise in some of them. */
  varies: boolean;
}

/** One entry for each event, however many folds or parts it happened in. */
export function gatherEvents(byPlace: readonly (readonly Notice[])[]): Recurring[] {
  const events = new Map<string, Recurring>();
  for (const [place, noticed] of byPlace.entries()) {
    for (const notice of noticed) {
      const event = events.get(eventOf(notice)) ?? { notice, places: [], varies: false };
      if (event.places.at(-1) !== place) event.places.push(place);
      event.varies ||= notice.text !== event.notice.text;
      events.set(eventOf(notice), event);
    }
  }
  return [...events.values()];
}
