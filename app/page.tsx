import type { ReactNode } from "react";
import { Workbench } from "../components/workbench/workbench.tsx";

export default function WorkbenchPage(): ReactNode {
  return <Workbench />;
}
