import { type ReactNode, useState } from "react";
import { forgetTasks } from "../compare/finished-tasks.ts";
import { usePipeline } from "../pipeline/pipeline-store.ts";
import { deleteAllRecords } from "../storage/records.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { toast } from "../ui/toasts.tsx";
import { cancelOpening, useData } from "./data-store.ts";
import { showDataDialog } from "./importing.ts";

export function DeleteEverything(): ReactNode {
  const [asking, setAsking] = useState(false);
  async function deleteAll(): Promise<void> {
    cancelOpening();
    setAsking(false);
    if (!(await deleteAllRecords())) return;
    await forgetTasks();
    // The pipeline first: an untouched one is not saved when the data closes.
    usePipeline.setState(usePipeline.getInitialState());
    useData.setState({ open: null });
    showDataDialog(null);
    toast("Everything stored was deleted.");
  }
  return (
    <>
      <Button variant="quiet" onClick={() => setAsking(true)}>
        Delete everything stored
      </Button>
      {asking && (
        <Dialog
          title="Delete everything stored?"
          onClose={() => setAsking(false)}
          actions={
            <>
              <Button onClick={() => setAsking(false)}>Keep</Button>
              <Button variant="danger" onClick={deleteAll}>
                Delete
              </Button>
            </>
          }
        >
          <p>
            This removes your sets, your pipeline and your comparisons from this browser. Your files stay as they are.
          </p>
        </Dialog>
      )}
    </>
  );
}
