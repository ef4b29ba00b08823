// A scatter plot as a drawing that stands alone, with every point a shape of its own.
import type { Legend, Regions } from "../../workers/scene.ts";
import { create, restyledCopy } from "../charts/chart-image.ts";
import { tokenColour } from "../shell/theme.ts";
import { MOST_CLASSES_LISTED } from "./class-legend.tsx";
import { classStyle } from "./class-style.ts";
import { type Layer, pointCount } from "./layers.ts";
import { paintOf } from "./sprites.ts";
import type { Viewport } from "./viewport.ts";

export interface PlotImage {
  title: string;
  viewport: Viewport;
  layers: readonly Layer[];
  regions: Regions | null;
  legend: Legend;
  isolated: number | null;
  /** As they are on the page. */
  axes: SVGElement;
}

const MARGIN = { left: 62, top: 30, right: 20, bottom: 54 };
const LINE_PIXELS = 18;
const CHARACTER_PIXELS = 7;

export function plotAsSvg(image: PlotImage): string {
  const { title, viewport, layers, regions, legend, axes } = image;
  const area = create("svg", { width: viewport.width, height: viewport.height });
  if (regions) area.append(...regionShapes(regions, viewport, legend));
  for (const layer of layers) area.append(layerShapes(layer, image));
  const frame = { width: viewport.width, height: viewport.height, fill: "none", stroke: tokenColour("--border") };
  const plot = create("g", { transform: `translate(${MARGIN.left} ${MARGIN.top})` });
  const key = legendShapes(legend, viewport.width, viewport.height + MARGIN.bottom);
  plot.append(area, create("rect", frame), restyledCopy(axes), textAt(0, -14, title), key.shapes);

  const [width, height] = [MARGIN.left + viewport.width + MARGIN.right, MARGIN.top + key.bottom + LINE_PIXELS];
  const root = create("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": getComputedStyle(axes).fontFamily,
  });
  root.append(create("rect", { width, height, fill: tokenColour("--surface") }), plot);
  return new XMLSerializer().serializeToString(root);
}

function textAt(x: number, y: number, words: string): Element {
  const text = create("text", { x, y, dy: "0.35em", "font-size": 12, fill: tokenColour("--text") });
  text.textContent = words;
  return text;
}

function layerShapes(layer: Layer, { viewport, legend, isolated }: PlotImage): Element {
  const { points, only, mark, radius, sizes, strength = 1 } = layer;
  const ink = tokenColour("--text");
  const { fill, edge } = paintOf({ mark, radius, ink, colour: ink });
  const group = create("g", {
    "fill-opacity": fill * strength,
    "stroke-opacity": edge * strength,
    "stroke-linejoin": "round",
  });
  for (let at = 0; at < pointCount(layer); at++) {
    const point = only ? only[at] : at;
    const [x, y] = [viewport.pixelX(points.x[point]), viewport.pixelY(points.y[point])];
    if (!(x >= 0 && y >= 0 && x <= viewport.width && y <= viewport.height)) continue;
    const label = points.labels[point];
    const { colour, shape } = classStyle(label, legend.palette);
    const size = radius * (sizes ? 0.85 + 1.15 * sizes[point] : 1);
    const { edgeColour, edgeWidth } = paintOf({ mark, radius: size, ink, colour });
    group.append(
      create("path", {
        d: shape,
        transform: `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${size.toFixed(2)})`,
        fill: colour,
        stroke: edgeColour,
        "stroke-width": (edgeWidth / size).toFixed(2),
        ...(isolated !== null && label !== isolated && { opacity: 0.17 }),
      }),
    );
  }
  return group;
}

/** One shape for each class, made of its runs of cells, and a darker one where the decision has changed. */
function regionShapes(
  { bounds, width, height, labels, changed }: Regions,
  viewport: Viewport,
  { palette }: Legend,
): Element[] {
  const [left, top] = [viewport.pixelX(bounds.left), viewport.pixelY(bounds.top)];
  const [across, down] = [
    (viewport.pixelX(bounds.right) - left) / width,
    (viewport.pixelY(bounds.bottom) - top) / height,
  ];
  const look = { transform: `translate(${left} ${top}) scale(${across} ${down})`, "fill-opacity": 0.15 };
  const runsOf = (cells: ArrayLike<number>): Map<number, string> => {
    const paths = new Map<number, string>();
    for (let start = 0, end = 1; start < cells.length; start = end++) {
      while (end % width !== 0 && cells[end] === cells[start]) end++;
      const run = `M${start % width} ${Math.floor(start / width)}h${end - start}v1h${start - end}z`;
      paths.set(cells[start], (paths.get(cells[start]) ?? "") + run);
    }
    return paths;
  };
  const tints = Array.from(runsOf(labels), ([label, d]) =>
    create("path", { d, fill: classStyle(label, palette).colour, ...look }),
  );
  const shaded = changed && runsOf(changed).get(1);
  return shaded ? [...tints, create("path", { d: shaded, fill: tokenColour("--text"), ...look })] : tints;
}

function legendShapes({ names, palette }: Legend, width: number, top: number): { shapes: Element; bottom: number } {
  const shapes = create("g", {});
  let [x, y] = [0, top];
  for (const [label, name] of names.slice(0, MOST_CLASSES_LISTED).entries()) {
    const length = 30 + CHARACTER_PIXELS * name.length;
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE_PIXELS];
    const { colour, shape } = classStyle(label, palette);
    shapes.append(
      create("path", { d: shape, fill: colour, transform: `translate(${x + 5} ${y}) scale(4.5)` }),
      textAt(x + 15, y, name),
    );
    x += length;
  }
  return { shapes, bottom: y };
}
