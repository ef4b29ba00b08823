import { indexOfLargest } from "../../lib/base/indices.ts";
import { mean } from "../../lib/base/summaries.ts";
import { inTurn, memory, type Suite, table, time, times, verdict } from "../harness.ts";
import { positiveDefinite } from "../matrix-workload.ts";
import { loadWorkload } from "../workloads.ts";

const KEEL_SETS = ["phoneme", "satimage", "penbased", "letter", "magic", "shuttle", "twonorm"];
const SEARCHERS = ["kd_tree", "ball_tree", "brute", "faiss"];

export const neighbors: Suite = async (bench) => {
  const columns = [
    "set",
    "size",
    "Pith",
    "k-d tree",
    "ball tree",
    "brute",
    "faiss",
    "lead",
    "memory",
    "fastest peer's",
  ];
  const row = table("The 3 nearest rows of every row", ...columns);
  const leads: number[] = [];
  for (const name of [...KEEL_SETS.map((set) => `keel/${set}`), "features/Isolet"]) {
    const data = bench.dataset(name);
    const points = await loadWorkload(data);
    const peers = SEARCHERS.map((tool) => bench.peer(tool, points));
    const rival = indexOfLargest(peers.map(({ seconds }) => -seconds));
    const [ours, fastest] = await inTurn(
      3,
      () => bench.ours({ kind: "fit", data, pipeline: "enn k=3" }),
      () => bench.peer(SEARCHERS[rival], points),
    );
    peers[rival] = fastest;
    const size = `${points.rows} x ${points.cols}`;
    row(
      name.split("/")[1],
      size,
      time(ours),
      ...peers.map(time),
      times(fastest.seconds / ours.seconds),
      memory(ours),
      memory(fastest),
    );
    if (name.startsWith("keel")) leads.push(fastest.seconds / ours.seconds);
    else {
      const lead = Math.exp(mean(leads.map(Math.log)));
      const lag = ours.seconds / peers[SEARCHERS.indexOf("faiss")].seconds;
      console.log(
        `\nKEEL sets, geometric mean ${times(lead)}; ${verdict(lead >= 4 && Math.min(...leads) >= 1, "4x and none slower")}.`,
      );
      console.log(`Isolet, ${times(lag)} the time of faiss; ${verdict(lag <= 2.5, "within 2.5x")}.`);
    }
  }
};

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
