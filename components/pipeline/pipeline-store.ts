import { create } from "zustand";
import type { PipelineStep } from "../../lib/pipeline/pipeline.ts";
import type { Validation } from "../../workers/source.ts";
import { pipelineText } from "./step-text.ts";

export interface EditorStep {
  /** Stays with the step as it is moved or edited. */
  key: number;
  step: PipelineStep;
}

/** What the inspector shows: a step by its key, the data, the evaluation, or the result as a whole. */
export type Selection = number | "data" | "evaluation" | null;

interface PipelineState {
  /** False until the user, a link or the store has given a pipeline. */
  touched: boolean;
  entries: EditorStep[];
  past: EditorStep[][];
  future: EditorStep[][];
  selection: Selection;
  seed: number;
  validation: Validation;
}

const MOST_UNDOS = 200;

const DEFAULT_VALIDATION: Validation = { folds: null, repeats: 1, test: null };

export const usePipeline = create<PipelineState>(() => ({
  touched: false,
  entries: [],
  past: [],
  future: [],
  selection: null,
  seed: 0,
  validation: DEFAULT_VALIDATION,
}));

let lastKey = 0;

export function newEntry(step: PipelineStep): EditorStep {
  return { key: ++lastKey, step };
}

export function stepsOf(entries: readonly EditorStep[]): PipelineStep[] {
  return entries.map(({ step }) => step);
}

export function textOf(entries: readonly EditorStep[]): string {
  return pipelineText(stepsOf(entries));
}

/** A change that can be undone. */
export function setEntries(next: EditorStep[]): void {
  const { entries, past, touched } = usePipeline.getState();
  if (touched && textOf(next) === textOf(entries)) return;
  show(next, touched ? [...past.slice(-MOST_UNDOS), entries] : [], []);
}

/** Replaces the whole pipeline. A step that keeps its place and its method stays selected. */
export function setSteps(steps: readonly PipelineStep[]): void {
  const { entries } = usePipeline.getState();
  setEntries(
    steps.map((step, at) =>
      entries[at]?.step.method === step.method ? { key: entries[at].key, step } : newEntry(step),
    ),
  );
}

export function replaceStep(key: number, step: PipelineStep): void {
  setEntries(usePipeline.getState().entries.map((entry) => (entry.key === key ? { key, step } : entry)));
}

export function removeStep(key: number): void {
  setEntries(usePipeline.getState().entries.filter((entry) => entry.key !== key));
}

export function changeValidation(part: Partial<Validation>): void {
  usePipeline.setState(({ validation }) => ({ validation: { ...validation, ...part } }));
}

export function select(selection: Selection): void {
  usePipeline.setState({ selection });
}

export function undo(): void {
  const { entries, past, future } = usePipeline.getState();
  if (past.length > 0) show(past[past.length - 1], past.slice(0, -1), [entries, ...future]);
}

export function redo(): void {
  const { entries, past, future } = usePipeline.getState();
  if (future.length > 0) show(future[0], [...past, entries], future.slice(1));
}

function show(entries: EditorStep[], past: EditorStep[][], future: EditorStep[][]): void {
  usePipeline.setState(({ selection }) => {
    const gone = typeof selection === "number" && !entries.some(({ key }) => key === selection);
    return { entries, past, future, touched: true, selection: gone ? null : selection };
  });
}
