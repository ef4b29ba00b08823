import { messageOf } from "../../lib/base/errors.ts";
import { cancelOpening, openSource, useData } from "../data/data-store.ts";
import { usePipeline } from "../pipeline/pipeline-store.ts";
import { proposePipeline } from "../pipeline/propose.ts";
import { storedSource } from "../storage/records.ts";
import { toast } from "../ui/toasts.tsx";
import { type Link, readLink } from "./link.ts";
import { keepPipelineAsGiven } from "./purposes.ts";

/** Takes on what the address asks for. Whatever is wrong in it is told and left out. */
export async function followLink(search: string): Promise<void> {
  let link: Link;
  try {
    link = readLink(search);
  } catch (error) {
    return toast(`The link was not followed: ${messageOf(error)}`, "danger");
  }
  const { sample, set, pipeline, seed, ...settings } = link;
  if (pipeline !== null) {
    keepPipelineAsGiven();
    const error = await proposePipeline(pipeline);
    if (error) toast(`The link's pipeline was not used. ${error}`, "danger");
  }
  if (pipeline !== null || sample) {
    usePipeline.setState(({ validation }) => ({ seed, validation: { ...validation, ...settings } }));
  }
  const source = sample ?? (set === null ? undefined : storedSource(set));
  if (!source && set !== null)
    toast("The link names a data set that is not stored in this browser. Open its file.", "warning");
  if (!source) return;
  if (JSON.stringify(source) === JSON.stringify(useData.getState().open?.source)) cancelOpening();
  else await openSource(source);
}
