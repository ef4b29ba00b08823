import { decodeText } from "../base/decode-text.ts";
import { UsageError } from "../base/errors.ts";

/** A blank file is more likely a failed save than a wish for no steps. */
export function textOfPipelineFile(bytes: ArrayBuffer | Uint8Array): string {
  const text = decodeText(bytes);
  if (text.trim() !== "") return text;
  throw new UsageError('The pipeline file is empty. Write its steps in it, such as "enn k=3 | rhc".');
}
