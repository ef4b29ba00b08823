import type { ReactNode } from "react";
import type { Story } from "../../workers/api/stories.ts";
import type { OpenData } from "../data/data-store.ts";
import { usePipeline } from "../pipeline/pipeline-store.ts";
import { DataInspector } from "./data-inspector.tsx";
import { EvaluationInspector } from "./evaluation-inspector.tsx";
import { Overview } from "./overview.tsx";
import { StepInspector } from "./step-inspector.tsx";
import { StoryInspector } from "./story-inspector.tsx";

/** Tells about whatever is picked or selected, and otherwise about the result as a whole. */
export function Inspector({ open, story }: { open: OpenData; story: Story | null }): ReactNode {
  const selection = usePipeline((state) => state.selection);
  const entries = usePipeline((state) => state.entries);
  const index = entries.findIndex(({ key }) => key === selection);
  if (story) return <StoryInspector story={story} />;
  if (selection === "data") return <DataInspector {...open} />;
  if (selection === "evaluation") return <EvaluationInspector summary={open.summary} />;
  if (index < 0) return <Overview {...open} />;
  return <StepInspector key={selection} entry={entries[index]} index={index} summary={open.summary} />;
}
