export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Of the 11-pixel monospaced type that charts name pipelines in. */
export const LETTER_PIXELS = 6.7;
const LINE_PIXELS = 13;
const MARK_REACH = 6;
const GAP = 9;

export function shorten(text: string, letters: number): string {
  return text.length > letters ? `${text.slice(0, Math.max(1, letters - 1))}…` : text;
}

/** A box beside each mark for its text, or null where it has none or there is no room. Earlier marks choose first. */
export function placeLabels(marks: readonly { x: number; y: number; text: string }[], area: Box): (Box | null)[] {
  const side = 2 * MARK_REACH;
  const taken = marks.map(({ x, y }): Box => ({ x: x - MARK_REACH, y: y - MARK_REACH, width: side, height: side }));
  return marks.map(({ x, y, text }) => {
    const [width, height] = [text.length * LETTER_PIXELS, LINE_PIXELS];
    const [left, centre, right] = [x - GAP - width, x - width / 2, x + GAP];
    const [above, level, below] = [y - GAP - height, y - height / 2, y + GAP];
    const corners = [
      [centre, above],
      [left + GAP, above],
      [right - GAP, above],
      [centre, below],
      [right - GAP, below],
      [left + GAP, below],
      // Last, since the front runs level with its marks.
      [right, level],
      [left, level],
    ];
    const free = corners
      .map(([x, y]) => ({ x, y, width, height }))
      .find((box) => contains(area, box) && !taken.some((other) => overlap(box, other)));
    if (!free || text === "") return null;
    taken.push(free);
    return free;
  });
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function contains(outer: Box, { x, y, width, height }: Box): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}
