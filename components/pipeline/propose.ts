import { messageOf } from "../../lib/base/errors.ts";
import type { PipelineInput } from "../../lib/pipeline/file.ts";
import { ask } from "../../workers/client.ts";
import { setSteps } from "./pipeline-store.ts";

/** Makes this the pipeline if it is sound. Otherwise the pipeline stays as it is, and the result says what is wrong. */
export async function proposePipeline(input: PipelineInput): Promise<string | null> {
  try {
    setSteps(await ask("checkPipeline", input));
    return null;
  } catch (error) {
    return messageOf(error);
  }
}
