import Link from "next/link";
import type { ReactNode } from "react";
import { Page } from "../components/ui/layout.tsx";

export default function NotFound(): ReactNode {
  return (
    <Page title="There is no such page">
      <p>
        <Link href="/">Go to the workbench</Link>
      </p>
    </Page>
  );
}
