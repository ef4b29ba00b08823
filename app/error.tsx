"use client";

import type { ReactNode } from "react";
import { Button } from "../components/ui/button.tsx";
import { Callout } from "../components/ui/callout.tsx";
import { Page } from "../components/ui/layout.tsx";

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <Page
      title="The page stopped working"
      lead="Your stored sets and your pipeline are safe. Is the server still running?"
    >
      <Callout tone="danger" action={<Button onClick={() => location.reload()}>Reload</Button>}>
        {error.message}
      </Callout>
    </Page>
  );
}
