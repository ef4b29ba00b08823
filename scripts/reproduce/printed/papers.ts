// What the papers other than Ougiaroglou's thesis print, and the runs that we put beside it.
import type { ImageShape } from "../../../lib/data/dataset.ts";
import type { MeasureName } from "../../../lib/evaluation/measures.ts";

export interface TestSet {
  name: string;
  /** Steps before each pipeline, in place of the table's. */
  before?: string;
  /** Stands for KEEP in a pipeline. */
  keep?: number;
  image?: ImageShape;
}

export interface PaperTable {
  id: string;
  title: string;
  /** Where the printed figures stand, and how the paper's runs differ from ours. Absent where there are none. */
  source?: string;
  /**
   * A number: that many stratified folds. "own": KEEL's five folds where the set has them, else five stratified ones.
   * "first": the first of those alone. "none": one fit on all rows.
   */
  folds: number | "own" | "first" | "none";
  /** A cell's figures, each with its decimals. */
  figures: Partial<Record<MeasureName | "rowsOut" | "featuresOut" | "reduction", number>>;
  before?: string;
  /** For a method that depends on the order of the rows, since some files are sorted by class. */
  shuffled?: boolean;
  sets: TestSet[];
  /** For each pipeline, the printed cells in the order of the sets. A null marks a cell that is not run. */
  pipelines: Record<string, (string | null)[]>;
}

const named = (...names: string[]): TestSet[] => names.map((name) => ({ name }));
const unprinted = (...pipelines: string[]): PaperTable["pipelines"] =>
  Object.fromEntries(pipelines.map((pipeline) => [pipeline, []]));
const keeping = (ids: string): string[] => ids.split(" ").map((id) => `${id} keep=KEEP`);
const face = (name: string, height: number, width: number): TestSet => ({
  name: `features/${name}`,
  keep: 50,
  image: { height, width, order: "column" },
});

const SFG_COUNTS = [
  [913, 620, 535, 469, 327, 160, 104, 58, 33],
  [1023, 964, 654, 525, 427, 271, 152, 83, 34],
  [2409, 1871, 793, 698, 662, 654, 630, 566, 324],
];
const ZHANG = 'S. Zhang, X. Li, M. Zong, X. Zhu, D. Cheng, "Learning k for kNN Classification", ACM TIST 8(3), 2017';

export const PAPER_TABLES: PaperTable[] = [
  {
    id: "fcnn",
    title: "Rows kept / accuracy",
    source:
      'F. Angiulli, "Fast Nearest Neighbor Condensation for Large Data Sets Classification", IEEE TKDE 19(11), 2007, ' +
      "Tables 3 and 4, on folds of its own.",
    folds: 10,
    figures: { rowsOut: 0, accuracy: 1 },
    sets: [...named("keel/iris", "keel/wine", "keel/pima", "nnc/wisconsin", "keel/satimage")],
    pipelines: {
      fcnn1: ["15 / 93.3", "63 / 76.5", "329 / 67.1", "55 / 93.5", "1051 / 88.5"],
      fcnn2: ["14 / 92.0", "64 / 75.9", "333 / 67.6", "55 / 93.7", "1055 / 88.4"],
      fcnn4: ["14 / 92.7", "63 / 77.1", "332 / 66.7", "54 / 93.7", "983 / 88.7"],
      mcnn: ["13 / 92.7", "64 / 74.7", "334 / 65.9", "54 / 93.8", null],
      "fcnn2 k=3 | knn k=3": [null, null, null, null],
    },
  },
  {
    id: "subsets",
    title: "Rows kept",
    source:
      'A. Flores-Velazco, "Algorithms and Data Structures for Faster Nearest-Neighbor Classification", PhD thesis, ' +
      "University of Maryland, 2022: the subsets published with its code.",
    folds: "none",
    figures: { rowsOut: 0 },
    sets: named("nnc/banana"),
    pipelines: {
      fcnn1: ["1046"],
      sfcnn: ["1038"],
      rss: ["1025"],
      vss: ["1027"],
      mss: ["1136"],
      hss: ["1056"],
      net: ["1818"],
      "alpha-rss": ["1510"],
      "border-points": [],
    },
  },
  {
    id: "wdnn",
    title: "Accuracy / rows removed",
    source:
      'M. Zolghadri Jahromi, E. Parvinnia, R. John, "A method of learning weighted similarity function to improve the ' +
      'performance of nearest neighbor", Information Sciences, 2009, Tables 3 and 4: means of 100 runs.',
    folds: 5,
    figures: { accuracy: 1, reduction: 1 },
    before: "minmax",
    shuffled: true,
    sets: named("keel/pima", "keel/balance", "uci/wisconsin", "keel/wine", "uci/glass"),
    pipelines: {
      knn: ["70.8", "69.3", "96.8", "97.3", "68.3"],
      wdnn: ["76.0 / 88.1", "89.1 / 91.8", "97.5 / 97.6", "96.6 / 92.7", "71.3 / 64.6"],
      mwdnn: ["76.3 / 98.6", "90.3 / 98.6", "97.9 / 98.5", "96.0 / 97.8", "70.8 / 89.3"],
      "a-nn": ["71.9", "89.9", "97.1", "84.8", "71.2"],
    },
  },
  {
    id: "multiscale",
    title: "Log-likelihood ratio (lower is better)",
    source:
      'P. Mitra, C. A. Murthy, S. K. Pal, "Density-Based Multiscale Data Condensation", IEEE TPAMI, 2002, Table 3. ' +
      "It does not give the k of its estimates, so only the order within a column compares.",
    folds: "own",
    figures: { llr: 2 },
    before: "minmax",
    sets: named("keel/iris", "keel/pima", "uci/wisconsin", "keel/banana"),
    pipelines: {
      "multiscale keep=20%": ["0.82", "0.50", "0.68"],
      "astrahan keep=20%": ["0.91", "0.62", "0.81"],
      "random-sampling keep=20%": ["1.04", "0.81", "0.92"],
    },
  },
  {
    id: "cm-knn",
    title: "Accuracy",
    source: `${ZHANG}, Table II: ten runs of ten folds.`,
    folds: "own",
    figures: { accuracy: 1 },
    sets: named("uci/australian", "uci/wheat-kernels", "uci/spectfheart", "keel/balance"),
    pipelines: { "cm-knn": ["84.2", "89.0", "80.7", "85.0"], "zscore | knn k=5": ["78.2", "84.2", "74.4", "82.0"] },
  },
  {
    id: "cm-knn-targets",
    title: "RMSE (lower is better)",
    source: `${ZHANG}, Table III.`,
    folds: "own",
    figures: { armse: 2 },
    sets: named("uci/housing", "uci/autompg"),
    pipelines: { "cm-knn": ["4.78", "3.60"], "zscore | knn k=5": ["5.75", "4.13"] },
  },
  {
    id: "hiht",
    title: "Accuracy",
    source:
      'Z. Sun, Y. Yu, "Robust Multi-class Feature Selection via l2,0-Norm Regularization Minimization", Table II: ' +
      "the best of its settings, on a version of Prostate with 67 more columns.",
    folds: "own",
    figures: { accuracy: 1 },
    sets: [
      { name: "features/Prostate_GE", keep: 20 },
      { name: "features/warpAR10P", keep: 100 },
    ],
    pipelines: {
      "knn k=5": ["81.8"],
      "hiht keep=KEEP | knn k=5": ["93.9"],
      ...unprinted(...keeping("ahiht fisher random-features").map((step) => `${step} | knn k=5`)),
    },
  },
  {
    id: "mtfs-agl",
    title: "aRRMSE (lower is better)",
    folds: 3,
    figures: { arrmse: 3 },
    before: "zscore",
    sets: named("multitarget/atp1d", "multitarget/oes10"),
    pipelines: unprinted(
      "knn k=5",
      "random-features keep=20 | knn k=5",
      "mtfs-agl keep=20 | knn k=5",
      "mtfs-agl keep=20 beta=0 lambda=0 | knn k=5",
    ),
  },
  {
    id: "selectors",
    title: "1-NN accuracy",
    folds: "own",
    figures: { accuracy: 1 },
    before: "minmax",
    sets: [
      { name: "keel/wine", keep: 5 },
      { name: "features/lung_small", keep: 30 },
      { name: "features/Yale", keep: 50, before: "" },
    ],
    pipelines: {
      ...unprinted("knn", ...keeping("random-features sfs-aggl lgsp-usfs nagfs blufs fsc ufsrl grsslfs kmeans-ufs")),
      "kmeans-ufs keep=KEEP solver=admm": ["", "", null],
    },
  },
  {
    id: "clustering",
    title: "Mean accuracy of 20 k-means runs on all rows",
    folds: "first",
    figures: { "kmeans-accuracy": 1 },
    before: "minmax",
    sets: [face("ORL", 32, 32), face("Yale", 32, 32), face("warpPIE10P", 55, 44)],
    pipelines: unprinted(
      "knn",
      ...keeping("random-features mcfs jllgsr cpufs cpufs-nn"),
      "sfg",
      "sfg | mcfs keep=KEEP",
    ),
  },
  {
    id: "sfg",
    title: "Columns kept",
    source:
      'P. Xu, S. Han, H. Huang, H. Qin, "Redundant features removal for unsupervised spectral feature selection ' +
      'algorithms", Int. J. Data Science and Analytics, 2018: the heads of Tables 2, 4, 6 and 10.',
    folds: "none",
    figures: { featuresOut: 0 },
    sets: named("features/ORL", "features/Yale", "features/warpPIE10P"),
    pipelines: Object.fromEntries(
      SFG_COUNTS[0].map((_, at) => [`sfg theta=0.${9 - at}`, SFG_COUNTS.map((counts) => String(counts[at]))]),
    ),
  },
  {
    id: "groupfs",
    title: "Mean accuracy of 20 k-means runs on all rows",
    source:
      'S. Lifshitz, O. Lindenbaum, G. Mishne, R. Meir, H. Benisty, "Unsupervised Feature Selection Through Group ' +
      'Discovery", arXiv:2511.09166, 2025, Table 1.',
    folds: "first",
    figures: { "kmeans-accuracy": 1 },
    before: "zscore",
    sets: [
      { name: "features/Yale", keep: 341 },
      { name: "features/warpPIE10P", keep: 49 },
      { name: "keel/wine", keep: 6 },
      { name: "uci/wdbc", keep: 10 },
    ],
    pipelines: { ...unprinted("knn", "random-features keep=KEEP"), "groupfs keep=KEEP": ["42.1", "38.4"] },
  },
  {
    id: "snp",
    title: "Accuracy",
    folds: "own",
    figures: { accuracy: 2 },
    sets: "letter magic penbased satimage texture phoneme twonorm banana yeast balance ecoli monk-2"
      .split(" ")
      .map((name) => ({ name: `keel/${name}` })),
    pipelines: unprinted("knn", "snp keep=2%"),
  },
];
