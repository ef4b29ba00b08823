import { type ComponentType, lazy, type ReactNode } from "react";
import { FAILED_LOAD, isFailedLoad } from "../../workers/failed-load.ts";
import { Callout } from "./callout.tsx";
import { Dialog } from "./dialog.tsx";

/** React's `lazy`, except that a part that cannot be fetched says so in its own place, and the page goes on. */
export function lazyPart<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  return lazy(async () => ({
    default: await load().catch((error: unknown) => {
      if (!isFailedLoad(error)) throw error;
      return MissingPart as ComponentType<Props>;
    }),
  }));
}

/** A part that can be closed is a dialog. */
function MissingPart({ onClose }: { onClose?(): void }): ReactNode {
  const message = <Callout tone="danger">{FAILED_LOAD}</Callout>;
  return onClose ? (
    <Dialog title="This cannot be opened now" onClose={onClose}>
      {message}
    </Dialog>
  ) : (
    message
  );
}
