import { type ReactNode, Suspense } from "react";
import { Dialog } from "../ui/dialog.tsx";
import { lazyPart } from "../ui/lazy-part.tsx";
import { DataChooser } from "./data-chooser.tsx";
import { cancelOpening } from "./data-store.ts";
import { showDataDialog, useDataDialog } from "./importing.ts";
import { PasteDialog } from "./paste-dialog.tsx";

const PreviewDialog = lazyPart(async () => (await import("./preview/preview-dialog.tsx")).PreviewDialog);
const StreamDialog = lazyPart(async () => (await import("./stream-dialog.tsx")).StreamDialog);

export function DataDialogs(): ReactNode {
  const { dialog } = useDataDialog();
  const close = (): void => {
    cancelOpening();
    showDataDialog(null);
  };
  return (
    <Suspense>
      {dialog?.kind === "choose" && (
        <Dialog title="Choose data" size="large" onClose={close}>
          <DataChooser />
        </Dialog>
      )}
      {dialog?.kind === "paste" && <PasteDialog onClose={close} />}
      {dialog?.kind === "preview" && <PreviewDialog key={dialog.source.id} source={dialog.source} onClose={close} />}
      {dialog?.kind === "stream" && (
        <StreamDialog key={dialog.file.name} file={dialog.file} reason={dialog.reason} onClose={close} />
      )}
    </Suspense>
  );
}
