// A result carries its notices twice, in the same order: as data, and as the strings that the library gives.
import { type Notice, type OptionWords, wordNotice } from "../base/notice.ts";

/** In a comparison of several data sets or pipelines, a notice says which it is about. */
export interface PlacedNotice extends Notice {
  dataset?: string;
  pipeline?: string;
}

export interface Noticed {
  notices: string[];
  noticed: PlacedNotice[];
}

/** What goes before a notice's text. */
export function placeOfNotice({ dataset, pipeline, step }: PlacedNotice): string {
  const places = [
    dataset,
    pipeline === undefined ? undefined : JSON.stringify(pipeline),
    step && `Step ${step.index + 1} (${step.method})`,
  ];
  return places.map((place) => (place ? `${place}: ` : "")).join("");
}

export function wordPlaced(notice: PlacedNotice, optionWords?: OptionWords): string {
  return placeOfNotice(notice) + wordNotice(notice, optionWords);
}

export function withStrings(noticed: readonly PlacedNotice[]): Noticed {
  return { notices: noticed.map((notice) => wordPlaced(notice)), noticed: [...noticed] };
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
