import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DataPage } from "../../components/data-page/data-page.tsx";

export const metadata: Metadata = { title: "Data" };

export default function DataRoute(): ReactNode {
  return <DataPage />;
}
