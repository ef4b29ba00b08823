// A chart on the page as a file that stands alone.
import { tokenColour } from "../shell/theme.ts";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 12;
const PNG_SCALE = 3;
/** What the page's style sheets and tokens decide, and a file must therefore spell out. */
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "opacity"];
const TYPE = ["font-family", "font-size", "font-weight"];

/** Gathers the drawings in `figure`, and its `data-caption` texts, where they stand. */
export function svgOf(figure: HTMLElement): string {
  const frame = figure.getBoundingClientRect();
  const [width, height] = [frame.width, frame.height].map((length) => Math.ceil(length) + 2 * MARGIN);
  const root = create("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  root.append(create("rect", { width, height, fill: tokenColour("--surface") }));
  for (const part of figure.querySelectorAll("svg, [data-caption]")) {
    const box = part.getBoundingClientRect();
    const [x, y] = [box.left - frame.left + MARGIN, box.top - frame.top + MARGIN];
    if (part instanceof SVGElement) {
      root.append(assign(restyledCopy(part), { x, y, width: box.width, height: box.height }));
      continue;
    }
    const { color } = getComputedStyle(part);
    const text = create("text", { x, y: y + box.height / 2, dy: "0.35em", fill: color, ...stylesOf(part, TYPE) });
    text.textContent = part.textContent;
    root.append(text);
  }
  return new XMLSerializer().serializeToString(root);
}

export async function pngOf(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

export function restyledCopy(drawing: SVGElement): Element {
  const copy = drawing.cloneNode(true) as Element;
  const originals = [drawing, ...drawing.querySelectorAll("*")];
  [copy, ...copy.querySelectorAll("*")].forEach((element, at) => {
    element.removeAttribute("class");
    element.removeAttribute("style");
    assign(element, stylesOf(originals[at], PAINT));
    // A label's halo needs `paint-order`, without which many editors draw it over the letters.
    if (element.matches("text, tspan")) assign(element, { ...stylesOf(originals[at], TYPE), stroke: "none" });
  });
  return copy;
}

function stylesOf(element: Element, properties: string[]): Record<string, string> {
  const style = getComputedStyle(element);
  return Object.fromEntries(properties.map((property) => [property, style.getPropertyValue(property)]));
}

export function create(tag: string, attributes: Record<string, string | number>): Element {
  return assign(document.createElementNS(SVG, tag), attributes);
}

function assign(element: Element, attributes: Record<string, string | number>): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}
