import { FileUp, X } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { nameOf, storeSet } from "../data/data-store.ts";
import { testSourceOf } from "../data/importing.ts";
import { storedSource } from "../storage/records.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { chooseFiles } from "../ui/files.ts";
import { toast } from "../ui/toasts.tsx";
import { changeSetup, sourceOf } from "./compare-store.ts";
import type { Setup } from "./stored-comparison.ts";

/** Rows to test on in place of folds. They belong to one data set. */
export function TestFile({ setup: { data, test } }: { setup: Setup }): ReactNode {
  async function choose(files: File[]): Promise<void> {
    try {
      const source = await testSourceOf(files, sourceOf(data[0]));
      await storeSet(source);
      changeSetup({ test: source.id });
    } catch (error) {
      toast(messageOf(error), "danger");
    }
  }

  if (test !== undefined) {
    const source = storedSource(test);
    const undo = <IconButton label="Go back to folds" icon={X} onClick={() => changeSetup({ test: undefined })} />;
    return <Callout action={undo}>Tested on {source ? nameOf(source) : "a deleted set"}</Callout>;
  }
  return (
    <Button icon={FileUp} disabled={data.length !== 1} onClick={() => chooseFiles(choose)}>
      {data.length === 1 ? "Test on a separate file" : "A test file needs one data set"}
    </Button>
  );
}
