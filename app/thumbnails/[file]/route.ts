// A small picture of each sample, drawn when the site is built.

import { readFile } from "node:fs/promises";
import { classStyle } from "../../../components/plot/class-style.ts";
import { sequence } from "../../../lib/base/indices.ts";
import { Random } from "../../../lib/base/random.ts";
import { finish } from "../../../lib/base/work.ts";
import { subset } from "../../../lib/data/dataset.ts";
import { generate } from "../../../lib/data/generators.ts";
import { findSample, SAMPLES, type Sample } from "../../../lib/data/samples.ts";
import { readDataset } from "../../../lib/formats/read-dataset.ts";
import { fitProjection, placeRows } from "../../../lib/projection/projection.ts";
import { boundsOf, heightOf, widthOf } from "../../../workers/plotting/bounds.ts";
import { colouringOf } from "../../../workers/plotting/colouring.ts";
import { pointsOf } from "../../../workers/plotting/stage-plane.ts";

export const dynamic = "force-static";

const MOST_POINTS = 700;
const SIDE = 200;

export function generateStaticParams(): { file: string }[] {
  return SAMPLES.map(({ id }) => ({ file: `${id}.svg` }));
}

export async function GET(_request: Request, { params }: { params: Promise<{ file: string }> }): Promise<Response> {
  const sample = findSample((await params).file.replace(".svg", "")) as Sample;
  const all =
    "generator" in sample
      ? generate(sample.generator, { rows: sample.rows })
      : await readDataset(await readFile(`public/${sample.file}`), sample.options);
  const data = subset(all, new Random(0, "thumbnail").sample(sequence(all.rows), MOST_POINTS));
  const projection = await fitProjection(data, {
    kind:
      data.cols === 2 || data.classes.length === 0 || data.features.some(({ category }) => category)
        ? "columns"
        : "lda",
  });
  const { legend, labelsOf } = colouringOf(data);
  const points = pointsOf(finish(placeRows(projection, data)), labelsOf(data));
  const { bounds } = boundsOf(points);
  const dots = Array.from(points.labels, (label, row) => {
    const x = Math.round((SIDE * (points.x[row] - bounds.left)) / widthOf(bounds));
    const y = Math.round((SIDE * (bounds.top - points.y[row])) / heightOf(bounds));
    return `<path d="M${x} ${y}h0" stroke="${classStyle(label, legend.palette).colour}"/>`;
  });
  const look = `stroke-width="${data.rows < MOST_POINTS / 2 ? 8 : 6}" stroke-linecap="round" stroke-opacity=".8"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIDE} ${SIDE}" ${look}>${dots.join("")}</svg>`;
  return new Response(svg, { headers: { "Content-Type": "image/svg+xml" } });
}
