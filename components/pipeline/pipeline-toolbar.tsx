import { ChevronDown, Ellipsis, Eraser, FolderOpen, Redo2, Save, Undo2 } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { textOfPipelineFile } from "../../lib/pipeline/file-text.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { ask } from "../../workers/client.ts";
import { IconButton } from "../ui/button.tsx";
import { chooseFiles, saveFile } from "../ui/files.ts";
import { Menu } from "../ui/menu.tsx";
import { toast } from "../ui/toasts.tsx";
import styles from "./pipeline-panel.module.css";
import { redo, setSteps, stepsOf, undo, usePipeline } from "./pipeline-store.ts";
import { presetsFor } from "./presets.ts";
import { proposePipeline } from "./propose.ts";

export function PipelineToolbar({ summary }: { summary: DatasetSummary }): ReactNode {
  const canUndo = usePipeline(({ past }) => past.length > 0);
  const canRedo = usePipeline(({ future }) => future.length > 0);
  useEffect(() => {
    addEventListener("keydown", undoByKey);
    return () => removeEventListener("keydown", undoByKey);
  }, []);
  return (
    <div className={styles.toolbar}>
      <h2>Pipeline</h2>
      <Menu
        variant="quiet"
        items={presetsFor(summary).map(({ title, pipeline }) => ({
          label: title,
          detail: <code>{pipeline}</code>,
          onSelect: () => applyPipeline(pipeline, title),
        }))}
      >
        Presets <ChevronDown />
      </Menu>
      <IconButton label="Undo" icon={Undo2} disabled={!canUndo} onClick={undo} />
      <IconButton label="Redo" icon={Redo2} disabled={!canRedo} onClick={redo} />
      <Menu
        variant="quiet"
        aria-label="More for the pipeline"
        icon={Ellipsis}
        items={[
          { label: "Open a pipeline file", icon: FolderOpen, onSelect: openPipelineFile },
          { label: "Save as a pipeline file", icon: Save, onSelect: savePipelineFile },
          { label: "Remove all steps", icon: Eraser, onSelect: () => setSteps([]) },
        ]}
      />
    </div>
  );
}

/** Text fields and dialogs keep these keys for themselves. */
function undoByKey(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  if ((event.target as Element).closest("textarea, input:not([type=checkbox], [type=radio], [type=range]), dialog"))
    return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

async function applyPipeline(text: string, origin: string): Promise<void> {
  const error = await proposePipeline(text);
  if (error) toast(`${origin}: ${error}`, "danger");
}

const MOST_FILE_BYTES = 1e6;

function openPipelineFile(): void {
  chooseFiles(
    async ([file]) => {
      try {
        await applyPipeline(textOfPipelineFile(await file.slice(0, MOST_FILE_BYTES).arrayBuffer()), file.name);
      } catch (error) {
        toast(`${file.name}: ${messageOf(error)}`, "danger");
      }
    },
    { accept: ".json,.txt" },
  );
}

function savePipelineFile(): void {
  ask("pipelineFile", stepsOf(usePipeline.getState().entries)).then(
    (text) => saveFile("pipeline.json", text),
    (error) => toast(messageOf(error), "danger"),
  );
}
