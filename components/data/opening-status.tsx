import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Row } from "../ui/layout.tsx";
import { Busy } from "../ui/progress.tsx";
import { cancelOpening, useData } from "./data-store.ts";

/** That a data set is being read, or why the last could not be. */
export function OpeningStatus(): ReactNode {
  const { loading, error } = useData();
  if (error) {
    return (
      <Callout tone="danger" action={<IconButton label="Dismiss" icon={X} onClick={cancelOpening} />}>
        {error}
      </Callout>
    );
  }
  return (
    loading && (
      <Row>
        <Busy>Reading {loading}</Busy>
        <Button variant="quiet" onClick={cancelOpening}>
          Stop reading
        </Button>
      </Row>
    )
  );
}
