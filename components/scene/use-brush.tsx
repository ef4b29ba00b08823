import { Eraser, Hand, Undo2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { PAINT_BOUNDS, PAINT_CLASSES, type PaintedPoint, type PaintedSource } from "../../workers/source.ts";
import { followStoredSet } from "../data/data-store.ts";
import { joinChanges, savePainting, spray } from "../data/painting.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import { classStyle } from "../plot/class-style.ts";
import type { Pixel } from "../plot/use-gestures.ts";
import type { Viewport } from "../plot/viewport.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Row } from "../ui/layout.tsx";

export interface Brush {
  toolbar: ReactNode;
  /** Undefined while the hand is chosen. */
  onStroke?(pixel: Pixel, starts: boolean, viewport: Viewport): void;
  /** The points that are painted but not yet among the plot's `rows`. */
  overlay(viewport: Viewport, rows: number): ReactNode;
}

interface Stroke {
  /** The painting's. */
  id: string;
  before: PaintedPoint[];
  after: PaintedPoint[];
}

type Tool = number | "eraser" | "hand";

const BRUSH_PIXELS = 22;
const COMMIT_MILLISECONDS = 200;
const MOST_POINTS = 10_000;
const FEWEST_POINTS = 5;

/** Painting on the plot. While a stroke lasts, the data set is updated a few times a second. */
export function useBrush(source: PaintedSource | null): Brush | null {
  const [tool, setTool] = useState<Tool>(0);
  // What is painted but has not yet come back as `source`.
  const [draft, setDraft] = useState<PaintedSource | null>(null);
  const [allStrokes, setStrokes] = useState<Stroke[]>([]);
  const due = useRef<PaintedSource>(null);
  const strokeIsNew = useRef(true);
  if (!source) return null;
  const painting = draft?.id === source.id ? draft : source;
  const { id, points } = painting;
  const strokes = allStrokes.filter((stroke) => stroke.id === id);
  const used = 1 + points.reduce((most, [, , label]) => Math.max(most, label), 0);

  function change(next: PaintedPoint[], history: Stroke[]): void {
    const isFirst = due.current === null;
    due.current = { ...painting, points: next };
    setDraft(due.current);
    setStrokes(history);
    if (isFirst) setTimeout(() => commit(points), COMMIT_MILLISECONDS);
  }

  async function commit(before: PaintedPoint[]): Promise<void> {
    const changed = due.current as PaintedSource;
    due.current = null;
    await savePainting(changed, before);
    await followStoredSet();
    setDraft((latest) => (latest === changed ? null : latest));
  }

  function takeBack(): void {
    const { before, after } = strokes[strokes.length - 1];
    change(joinChanges(after, before, points), strokes.slice(0, -1));
  }

  function onStroke([pixelX, pixelY]: Pixel, starts: boolean, viewport: Viewport): void {
    strokeIsNew.current ||= starts;
    const [x, y, radius] = [viewport.unitX(pixelX), viewport.unitY(pixelY), BRUSH_PIXELS / viewport.scaleX];
    const next =
      typeof tool === "number"
        ? [...points, ...[spray(x, y, radius, tool)].filter(isOnCanvas)]
        : points.filter(([otherX, otherY]) => Math.hypot(otherX - x, otherY - y) > radius);
    if (next.length === points.length || next.length > MOST_POINTS || next.length < FEWEST_POINTS) return;
    const earlier = strokeIsNew.current ? strokes : strokes.slice(0, -1);
    const before = strokes[earlier.length]?.before ?? points;
    // Rendered at once, so that the pointer's next move builds on this one.
    flushSync(() => change(next, [...earlier, { id, before, after: next }]));
    strokeIsNew.current = false;
  }

  return {
    onStroke: tool === "hand" ? undefined : onStroke,
    overlay: (viewport, rows) => <WetPaint viewport={viewport} points={points.slice(rows)} />,
    toolbar: (
      <Row role="toolbar" aria-label="Painting">
        <span className="muted">Drag to paint</span>
        {PAINT_CLASSES.slice(0, used + 1).map((name, label) => (
          <Button
            key={name}
            aria-label={`Paint class ${name}`}
            aria-pressed={tool === label}
            onClick={() => setTool(label)}
          >
            <ClassMark label={label}>{name}</ClassMark>
          </Button>
        ))}
        <IconButton label="Erase" icon={Eraser} aria-pressed={tool === "eraser"} onClick={() => setTool("eraser")} />
        <IconButton label="Pan and pick" icon={Hand} aria-pressed={tool === "hand"} onClick={() => setTool("hand")} />
        <IconButton label="Take back the last stroke" icon={Undo2} disabled={strokes.length === 0} onClick={takeBack} />
      </Row>
    ),
  };
}

/** Also draws the edge of the canvas, outside which nothing is painted. */
function WetPaint({ viewport, points }: { viewport: Viewport; points: PaintedPoint[] }): ReactNode {
  const { left, right, bottom, top } = PAINT_BOUNDS;
  return (
    <>
      <path
        d={`M${viewport.pixelX(left)} ${viewport.pixelY(top)}H${viewport.pixelX(right)}V${viewport.pixelY(bottom)}H${viewport.pixelX(left)}Z`}
        stroke="var(--text-muted)"
        strokeWidth={1}
        strokeDasharray="4 4"
      />
      {points.map(([x, y, label]) => (
        <circle
          key={`${x} ${y}`}
          cx={viewport.pixelX(x)}
          cy={viewport.pixelY(y)}
          r={3}
          fill={classStyle(label).colour}
          stroke="none"
        />
      ))}
    </>
  );
}

function isOnCanvas([x, y]: PaintedPoint): boolean {
  return x >= PAINT_BOUNDS.left && x <= PAINT_BOUNDS.right && y >= PAINT_BOUNDS.bottom && y <= PAINT_BOUNDS.top;
}
