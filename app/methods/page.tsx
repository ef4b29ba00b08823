import type { Metadata } from "next";
import type { ReactNode } from "react";
import { MethodsPage } from "../../components/methods/methods-page.tsx";

export const metadata: Metadata = { title: "Methods" };

export default function MethodsRoute(): ReactNode {
  return <MethodsPage />;
}
