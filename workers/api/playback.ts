import { gather } from "../../lib/base/indices.ts";
import { drive } from "../../lib/base/work.ts";
import { type Matrix, pickRows } from "../../lib/data/matrix.ts";
import type { Frame } from "../../lib/methods/method.ts";
import { transformRows } from "../../lib/pipeline/classify.ts";
import { admit, runStep } from "../../lib/pipeline/run-step.ts";
import type { Control } from "../control.ts";
import { stateAt } from "../fitted.ts";
import { place, planeOf, pointsOf } from "../plotting/stage-plane.ts";
import { Thinned } from "../plotting/thinned.ts";
import type { PlacedFrame, SceneRequest } from "../scene.ts";

export interface Playback {
  frames: PlacedFrame[];
  /** How many moments the method went through, of which `frames` is an even choice. */
  moments: number;
}

const MOST_FRAMES = 200;
const FEWEST_FRAMES = 8;
/** Over all frames, were each as large as the result. */
const MOST_VALUES = 8e6;

/** Runs the last stage of the moment again, and records how its result came about. */
export async function playback(request: Omit<SceneRequest, "shared">, control: Control): Promise<Playback> {
  const state = await stateAt(request, control);
  const { data, fit, stages, output } = state;
  const position = stages.length - 1;
  const step = fit?.steps[position];
  if (!step) return { frames: [], moments: 0 };
  const { output: input = data, filled = false } = stages[position - 1] ?? {};
  const affordable = Math.floor(MOST_VALUES / output.values.length);
  const recorded = new Thinned<Frame>(Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, affordable)));
  const onFrame = (build: () => Frame): void => recorded.offer(build);
  await drive(runStep(step, input, { seed: request.run.seed, position, filled, onFrame }), control);

  const { signal } = control;
  const plane = await planeOf(request, state, { signal });
  const { data: seen } = await drive(admit(step, input, filled), { signal });
  // Frames are in the columns that the step was given, and the plane in those that it left.
  const own = plane.beyond.length > 0 ? [] : stages[position].transforms.filter(({ kind }) => kind !== "fill");
  const placed = async (rows: Matrix): Promise<Matrix> =>
    drive(place(plane, await drive(transformRows(own, rows), { signal })), { signal });
  const seenPlaces = await placed(seen);
  const frames: PlacedFrame[] = [];
  for (const frame of recorded.items) {
    const points =
      "kept" in frame
        ? pointsOf(pickRows(seenPlaces, frame.kept), gather(seen.labels, frame.kept))
        : pointsOf(await placed(frame.made), frame.labels);
    frames.push({ ...points, caption: frame.caption, made: "made" in frame });
  }
  return { frames, moments: recorded.offered };
}
