import type { ReactNode } from "react";
import { Callout } from "./callout.tsx";
import { TimedProgress } from "./progress.tsx";
import type { Job } from "./use-job.ts";

export function JobStatus({ label, job: { progress, error } }: { label: string; job: Job<unknown> }): ReactNode {
  if (progress !== null) return <TimedProgress label={label} phase={label} fraction={progress} />;
  return error && <Callout tone="danger">{error}</Callout>;
}
