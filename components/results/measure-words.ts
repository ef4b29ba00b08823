// The measures in the page's words. Exported tables keep the papers' short names.
import { MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";

const PLAIN_TITLES: Partial<Record<MeasureName, string>> = {
  arrmse: "Relative error",
  armse: "Typical error",
  nmi: "Cluster match (NMI, max)",
  "nmi-sqrt": "Cluster match (NMI, sqrt)",
};

export const MEANINGS: Record<MeasureName, string> = {
  accuracy: "The share of test rows that get the right class.",
  "balanced-accuracy": "The mean of each class's accuracy, so that a rare class counts as much as a common one.",
  kappa: "Right answers beyond what chance gives: 0 is chance and 1 is perfect.",
  auc: "How well each class's rows are ranked above the rest: 50% is chance.",
  "macro-f1": "The mean over the classes of F1, which is low if a class is often missed or often wrongly named.",
  arrmse: "The error beside that of guessing the mean (aRRMSE): 0 is perfect and 1 is no better than guessing.",
  armse: "The root of the mean squared error (aRMSE), in the target's own units. Lower is better.",
  r2: "The share of the target's variation that is explained: 0% is no better than guessing the mean.",
  "kmeans-accuracy": "How well k-means finds the classes in the columns that are kept.",
  nmi: "How much the clusters in the kept columns tell about the classes, from 0 to 1.",
  "nmi-sqrt": "How much the clusters in the kept columns tell about the classes, from 0 to 1.",
  llr: "How far the density of the kept rows is from that of all rows. Lower is better.",
  kli: "How far the density of the kept rows is from that of all rows, where rows are dense. Lower is better.",
  "neighbor-recall": "The share of each row's nearest neighbours that stay so in the kept columns.",
};

export const COST_TERMS = {
  buildDistances: {
    title: "Cost of reducing",
    hint: "The distances between rows that were computed to make the small set, as the papers count them.",
  },
  classifyDistances: {
    title: "Cost of predicting",
    hint: "The distances between rows that were computed to answer the test rows.",
  },
};

export function measureTitle(name: MeasureName): string {
  return PLAIN_TITLES[name] ?? MEASURES[name].title;
}

/** For the middle of a sentence. */
export function measurePhrase(name: MeasureName): string {
  return measureTitle(name).replace(/^[A-Z](?=[a-z]{2})/, (capital) => capital.toLowerCase());
}
