import { indexOfLargest } from "../../lib/base/indices.ts";
import { mean } from "../../lib/base/summaries.ts";
import { formatCount } from "../../lib/base/wording.ts";
import type { Matrix } from "../../lib/data/matrix.ts";
import { inTurn, memory, type Suite, table, time, times, verdict } from "../harness.ts";
import { positiveDefinite } from "../matrix-workload.ts";
import { loadWorkload, type Workload } from "../workloads.ts";

const KEEL_SETS = ["phoneme", "satimage", "penbased", "letter", "magic", "shuttle", "twonorm"];
const SEARCHERS = ["kd_tree", "ball_tree", "brute", "faiss"];

/** One run is enough to tell which peer is the fastest. */
const SCOUTING = { mostRuns: 3, budget: 0.3 };
const CONTEST = { budget: 1 };

export const neighbors: Suite = async (bench) => {
  const columns = ["size", "Pith", "k-d tree", "ball tree", "brute", "faiss", "lead", "memory", "fastest peer's"];
  const row = table("The 3 nearest rows of every row", "set", ...columns);
  const leads: number[] = [];
  for (const name of KEEL_SETS) {
    const data = bench.dataset(`keel/${name}`);
    const points = await loadWorkload(data);
    const peers = SEARCHERS.map((tool) => bench.peer(tool, points, SCOUTING));
    const rival = indexOfLargest(peers.map(({ seconds }) => -seconds));
    const [ours, fastest] = await inTurn(
      3,
      () => bench.ours({ kind: "fit", data, pipeline: "enn k=3" }, CONTEST),
      () => bench.peer(SEARCHERS[rival], points, CONTEST),
    );
    peers[rival] = fastest;
    const lead = fastest.seconds / ours.seconds;
    leads.push(lead);
    row(name, sizeOf(points), time(ours), ...peers.map(time), times(lead), memory(ours), memory(fastest));
  }
  const lead = Math.exp(mean(leads.map(Math.log)));
  const least = Math.min(...leads);
  console.log(
    `\nGeometric mean ${times(lead)}; ${verdict(lead >= 8, "8x")}. Least ${times(least)}; ${verdict(least >= 3, "3x")}.`,
  );
};

export const wide: Suite = async (bench) => {
  const row = table("The same on wide rows", "set", "size", "Pith", "faiss", "lead", "memory", "faiss's", "target");
  const contests: [string, Workload, number?][] = [
    ["Fashion-MNIST", { shape: "fashion", rows: 20_000 }, 3],
    ["Isolet", bench.dataset("features/Isolet"), 1],
    ["noise", { shape: "noise", rows: 8000 }],
  ];
  for (const [name, data, target] of contests) {
    const points = await loadWorkload(data);
    const [ours, faiss] = await inTurn(
      3,
      () => bench.ours({ kind: "fit", data, pipeline: "enn k=3" }, CONTEST),
      () => bench.peer("faiss", points, CONTEST),
    );
    const lead = faiss.seconds / ours.seconds;
    const met = target ? verdict(lead >= target, `${target}x`) : "";
    row(name, sizeOf(points), time(ours), time(faiss), times(lead), memory(ours), memory(faiss), met);
  }
};

function sizeOf({ rows, cols }: Matrix): string {
  return `${formatCount(rows)} x ${cols}`;
}

export const samplers: Suite = async (bench) => {
  const row = table(
    "Beside imbalanced-learn",
    "work",
    "Pith",
    "imbalanced-learn",
    "lead",
    "memory",
    "its memory",
    "target",
  );
  const contests = [
    ["enn", "letter", 8],
    ["cnn", "phoneme", 500],
    ["cnn", "satimage", 500],
  ] as const;
  for (const [method, name, target] of contests) {
    const data = bench.dataset(`keel/${name}`);
    const ours = bench.ours({ kind: "fit", data, pipeline: method }, { mostRuns: 24 });
    const peer = bench.peer(method, await loadWorkload(data));
    const lead = peer.seconds / ours.seconds;
    row(
      `\`${method}\` on ${name}`,
      time(ours),
      time(peer),
      times(lead),
      memory(ours),
      memory(peer),
      verdict(lead >= target, `${target}x`),
    );
  }
};

export const linalg: Suite = async (bench) => {
  const row = table("Linear algebra, 1000 x 1000", "work", "Pith", "numpy", "ratio", "target");
  for (const kind of ["product", "cholesky"] as const) {
    const matrix = positiveDefinite(1000);
    const [ours, peer] = await inTurn(
      3,
      () => bench.ours({ kind, size: 1000 }),
      () => bench.peer(kind, matrix),
    );
    const ratio = ours.seconds / peer.seconds;
    row(kind, time(ours), time(peer), times(ratio), verdict(ratio <= 6, "within 6x"));
  }
};
