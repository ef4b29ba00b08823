import { type MethodInfo, methods, type ParamInfo } from "../lib/methods/catalog.ts";
import { FAMILIES, type Family, type Need } from "../lib/methods/method.ts";
import { sparingParams } from "../lib/methods/sparing.ts";
import { formatValue } from "../lib/pipeline/text.ts";

const HEADINGS: Record<Family, string> = {
  prepare: "Preparation",
  features: "Feature selection",
  editing: "Editing",
  condensing: "Condensing",
  abstraction: "Abstraction",
  sampling: "Sampling",
  classifier: "Classifiers",
};

const NEEDS: Record<Need, string> = {
  nothing: "no labels",
  labels: "class labels",
  "some-labels": "class labels, on some rows or all",
  targets: "numeric targets",
  "labels-or-targets": "class labels or numeric targets",
  image: "no labels; best with an image shape",
};

const INTRODUCTION = `# Methods

Generated from the registry by \`npm run docs\`. \`pith methods ID\` and the workbench's Methods page show the same.
[Choosing a method](choosing.md) says where to start, and [Reproduction](reproduction.md) how each fares beside its paper.

A pipeline is steps joined by \`|\`, each a method with its settings: \`minmax | fisher keep=20 | enn k=3 | rhc | knn k=1\`.

| Written | Means |
| --- | --- |
| \`k=3\`, \`shuffle=false\`, \`solver=admm\`, \`spare=[a,"b c"]\` | A number, a flag, a word, a list |
| \`keep=20\`, \`keep=0.02\`, \`keep=2%\` | A count, capped at the input's size; or a share, rounded and at least 1 |
| \`!enn\` | A step that is switched off |
| \`enn k=1,3,5\` | A sweep, for \`compare\` only |

Steps may come in any order and repeat, with at most one classifier, last. Without one, it is \`knn k=1\`, or the rule that comes
with \`wdnn\`. Distances are Euclidean, and nothing is scaled unless a step does it. A feature selector scores, keeps and drops a
nominal column as one. \`variance\` and \`relieff\` add up its 0/1 columns, and \`forest-importance\` shuffles them together. The others see one number for it: its categories are
placed where they best tell the label (without one, the other columns), each row by a fit to other rows. A column that is constant,
or constant but for rounding, is never stretched and ranks last. Every editing, condensing and
abstraction method also takes \`spare\`, a list of classes whose rows it leaves alone, and \`spareBelow\`, a class size under
which it does the same.
`;

/** The text of docs/methods.md. */
export function methodReference(): string {
  const inFamily = (family: Family): MethodInfo[] => methods.filter((method) => method.family === family);
  const index = FAMILIES.map((family) => {
    const links = inFamily(family).map(({ id }) => `[\`${id}\`](#${id})`);
    return `| ${HEADINGS[family]} | ${links.join(", ")} |`;
  });
  const sections = FAMILIES.flatMap((family) => [`## ${HEADINGS[family]}\n`, ...inFamily(family).map(entry)]);
  return [INTRODUCTION, ["| Family | Methods |", "| --- | --- |", ...index, ""].join("\n"), ...sections].join("\n");
}

function entry({ id, title, summary, needs, random, guarantee, cost, citation, params }: MethodInfo): string {
  const own = params.filter(({ name }) => !(name in sparingParams));
  return [
    `### ${id}\n`,
    `**${title}.** ${summary}\n`,
    `- Needs ${NEEDS[needs]}. ${random ? "Depends on the seed." : "Deterministic."}`,
    ...(guarantee ? [`- Guarantee: ${guarantee}`] : []),
    `- Cost: ${cost}`,
    `- Source: ${citation}\n`,
    ...(own.length > 0 ? ["| Parameter | Default | Meaning |", "| --- | --- | --- |", ...own.map(paramRow), ""] : []),
  ].join("\n");
}

function paramRow({ name, default: fallback, description, choices }: ParamInfo): string {
  const options = choices ? ` One of ${choices.map((choice) => `\`${choice}\``).join(", ")}.` : "";
  return `| \`${name}\` | ${fallback === undefined ? "" : formatValue(fallback)} | ${description.replaceAll("|", "\\|")}${options} |`;
}
