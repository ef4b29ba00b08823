import {
  type Announcements,
  closestCenter,
  DndContext,
  type DragEndEvent,
  KeyboardSensor,
  PointerSensor,
  type UniqueIdentifier,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  verticalListSortingStrategy,
} from "@dnd-kit/sortable";
import type { ReactNode } from "react";
import styles from "./pipeline-panel.module.css";
import { setEntries, usePipeline } from "./pipeline-store.ts";
import { StepCard } from "./step-card.tsx";

/** The steps, which can be put in another order by dragging, or with Space and the arrow keys on a handle. */
export function StepList(): ReactNode {
  const entries = usePipeline((state) => state.entries);
  const sensors = useSensors(
    useSensor(PointerSensor, { activationConstraint: { distance: 4 } }),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates }),
  );
  const placeOf = (id: UniqueIdentifier): number => entries.findIndex(({ key }) => key === id);
  const nameOf = (id: UniqueIdentifier): string => entries[placeOf(id)]?.step.method;
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up ${nameOf(active.id)}.`,
    onDragOver: ({ active, over }) => (over ? `${nameOf(active.id)} is at place ${placeOf(over.id) + 1}.` : undefined),
    onDragEnd: ({ active }) => `Put down ${nameOf(active.id)}.`,
    onDragCancel: ({ active }) => `${nameOf(active.id)} stays where it was.`,
  };

  function reorder({ active, over }: DragEndEvent): void {
    if (over) setEntries(arrayMove(entries, placeOf(active.id), placeOf(over.id)));
  }

  if (entries.length === 0) return null;
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      accessibility={{ announcements }}
      onDragEnd={reorder}
    >
      <SortableContext items={entries.map(({ key }) => key)} strategy={verticalListSortingStrategy}>
        <ol aria-label="Steps" className={styles.steps}>
          {entries.map((entry, index) => (
            <StepCard key={entry.key} entry={entry} index={index} />
          ))}
        </ol>
      </SortableContext>
    </DndContext>
  );
}
