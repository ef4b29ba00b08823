import { type ReactNode, useState } from "react";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, TextArea } from "../ui/fields.tsx";
import { importFiles } from "./importing.ts";
import { OpeningStatus } from "./opening-status.tsx";

export function PasteDialog({ onClose }: { onClose(): void }): ReactNode {
  const [text, setText] = useState("");
  const open = (): Promise<void> => importFiles([new File([text], "Pasted table")]);
  return (
    <Dialog
      title="Paste a table"
      size="medium"
      onClose={onClose}
      actions={
        <Button variant="primary" disabled={text.trim() === ""} onClick={open}>
          Open
        </Button>
      }
    >
      <Field label="Cells from a spreadsheet, or text in any format that Pith reads">
        {(attributes) => (
          <TextArea
            {...attributes}
            data-autofocus
            rows={14}
            wrap="off"
            placeholder={"length,width,species\n5.1,3.5,setosa\n7.0,3.2,versicolor"}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        )}
      </Field>
      <OpeningStatus />
    </Dialog>
  );
}
