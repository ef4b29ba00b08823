import { type PlacedNotice, placeOfNotice } from "../../lib/pipeline/notices.ts";
import { tellNotice } from "./messages.ts";

/** Tells a result's notices with flags for their remedies. Its strings, in the library's words, are then not repeated. */
export function tellPlaced(noticed: readonly PlacedNotice[]): void {
  for (const notice of noticed) tellNotice(notice, placeOfNotice(notice));
}
