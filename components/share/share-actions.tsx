import { ChevronDown, Code, Download, Link, ScanSearch, Share2, SquareTerminal, Table2, Terminal } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { isStale, type Request, useRun } from "../results/run-store.ts";
import { Button } from "../ui/button.tsx";
import { copyText } from "../ui/files.ts";
import { lazyPart } from "../ui/lazy-part.tsx";
import { Menu } from "../ui/menu.tsx";
import { queryOf } from "../workbench/link.ts";
import { codeOf, commandOf, pythonOf } from "./reproduce.ts";

const DownloadDialog = lazyPart(async () => (await import("./download-dialog.tsx")).DownloadDialog);
const PredictDialog = lazyPart(async () => (await import("./predict-dialog.tsx")).PredictDialog);

/** The ways to take a run elsewhere. Files are offered only for the current settings, never for a stale result. */
export function ShareActions(): ReactNode {
  const request = useRun((state) => state.request);
  const result = useRun((state) => (isStale(state) ? null : state.result));
  const [dialog, setDialog] = useState<"download" | "predict" | null>(null);
  const close = (): void => setDialog(null);
  if (!request) return null;
  const isSample = request.run.source.kind === "sample";
  return (
    <>
      <Button
        icon={ScanSearch}
        aria-label="Predict new rows"
        title="Predict new rows"
        onClick={() => setDialog("predict")}
      >
        <span data-optional>Predict new rows</span>
      </Button>
      <Menu
        icon={Share2}
        aria-label="Share"
        items={[
          {
            label: "Copy link",
            detail: isSample ? "The sample, the pipeline and the seed" : "The pipeline and the seed, without your data",
            icon: Link,
            onSelect: () => copyText(linkOf(request), "Link"),
          },
          {
            label: "Copy as command",
            detail: "The same run in bash or zsh",
            icon: Terminal,
            onSelect: () => copyText(commandOf(request), "Command"),
          },
          {
            label: "Copy for PowerShell",
            detail: "The same command, quoted for Windows",
            icon: SquareTerminal,
            onSelect: () => copyText(commandOf(request, "powershell"), "Command"),
          },
          {
            label: "Copy as code",
            detail: "The same run with the library",
            icon: Code,
            onSelect: () => copyText(codeOf(request), "Code"),
          },
          {
            label: "Copy as Python",
            detail: "From a DataFrame to the kept rows and predictions",
            icon: Table2,
            onSelect: () => copyText(pythonOf(request), "Python"),
          },
        ]}
      >
        <span data-optional>Share</span> <ChevronDown />
      </Menu>
      <Button variant="primary" icon={Download} disabled={!result} onClick={() => setDialog("download")}>
        Download
      </Button>
      <Suspense>
        {dialog === "download" && result && <DownloadDialog result={result} onClose={close} />}
        {dialog === "predict" && <PredictDialog result={result} onClose={close} />}
      </Suspense>
    </>
  );
}

function linkOf({ run }: Request): string {
  const query = queryOf(run);
  query.delete("set");
  return `${location.origin}${location.pathname}?${query}`;
}
