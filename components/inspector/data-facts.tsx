import { TableProperties } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount, listNames } from "../../lib/base/wording.ts";
import type { OpenData } from "../data/data-store.ts";
import { showDataDialog } from "../data/importing.ts";
import { Button } from "../ui/button.tsx";
import { Facts } from "./pane.tsx";

/** What the data was taken to be, and for a file the way to correct that. */
export function DataFacts({ source, summary: { rows, features, label, targets } }: OpenData): ReactNode {
  return (
    <>
      <Facts
        facts={[
          ["Rows", formatCount(rows)],
          ["Feature columns", formatCount(features.length)],
          targets.length > 0 && label === null ? ["Targets", listNames(targets, 3)] : ["Label", label ?? "None"],
        ]}
      />
      {source.kind === "files" && (
        <Button icon={TableProperties} onClick={() => showDataDialog({ kind: "preview", source })}>
          Columns and format
        </Button>
      )}
    </>
  );
}
