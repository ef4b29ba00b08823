import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ExplorerPage } from "../../components/explorer/explorer-page.tsx";

export const metadata: Metadata = { title: "Data" };

export default function DataRoute(): ReactNode {
  return <ExplorerPage />;
}
