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

${FAMILIES.map((family) => `[${HEADINGS[family]}](#${HEADINGS[family].toLowerCase().replaceAll(" ", "-")})`).join(", ")}.

A pipeline is steps joined by \`|\`, each a method with its settings: \`minmax | fisher keep=20 | enn k=3 | rhc | knn k=1\`.

| Written | Means |
| --- | --- |
| \`k=3\`, \`shuffle=false\`, \`solver=admm\`, \`spare=[a,"b c"]\` | A number, a flag, a word, a list |
| \`keep=20\`, \`keep=0.02\`, \`keep=2%\` | A count, capped at the input's size; or a share, rounded and at least 1 |
| \`!enn\` | A step that is switched off |
| \`enn k=1,3,5\` | A sweep, for \`compare\` only |

- Steps may come in any order and repeat, with at most one classifier, last. Without one, it is \`knn k=1\`, or the rule or model that the last step is made for.
- Distances are Euclidean, and nothing is scaled unless a step does it. A column that is constant, even but for rounding, is never stretched and ranks last.
- A selector scores, keeps and drops a nominal column as one. \`variance\` and \`relieff\` add up its 0/1 columns, and \`forest-importance\` shuffles them together.
  For the others its categories are placed on a line where they best tell the label (without one, the other columns), each row by a fit to other rows.
- Editing, condensing and abstraction also take \`spare\`, classes whose rows are left alone, and \`spareBelow\`, a class size under which they are.

Parameters are shown with their defaults. One that is a link is explained where it leads. *Seeded* methods depend on the seed.
`;

/** A citation may end in the place within the work. */
const PLACE = /, (Algorithms?|section|chapter) [^,]*$/;
const workOf = ({ citation }: MethodInfo): string => citation.replace(PLACE, "");
const isPublished = (work: string): boolean => !/^(A standard technique|Pith's own)/.test(work);
const works = [...new Set(methods.map(workOf).filter(isPublished))];

/** The text of docs/methods.md. Whatever several methods share is said once. */
export function methodReference(): string {
  const sections = FAMILIES.flatMap((family) => {
    const members = methods.filter((method) => method.family === family);
    const count = (need: Need): number => members.filter(({ needs }) => needs === need).length;
    const [usual] = members.map(({ needs }) => needs).sort((a, b) => count(b) - count(a));
    const heading = `## ${HEADINGS[family]}\n\nThese need ${NEEDS[usual]}, unless they say otherwise.\n`;
    return [heading, ...members.map((method) => entry(method, usual))];
  });
  const sources = works.map((work, place) => `${place + 1}. ${work}`);
  return [INTRODUCTION, ...sections, "## Sources\n", ...sources, ""].join("\n");
}

function entry(method: MethodInfo, usual: Need): string {
  const { id, title, summary, needs, random } = method;
  const facts = [
    `**${title}.** ${summary}`,
    fact(method, "guarantee", "Guarantee"),
    needs !== usual && `Needs ${NEEDS[needs]}.`,
    fact(method, "cost", "Cost"),
    random && "*Seeded.*",
    sourceOf(method),
  ];
  const params = paramLines(method);
  return [`### ${id}\n`, `${facts.filter(Boolean).join(" ")}\n`, ...params, ...(params.length > 0 ? [""] : [])].join(
    "\n",
  );
}

function fact(method: MethodInfo, field: "guarantee" | "cost", name: string): string | null {
  const first = methods.find((other) => other[field] === method[field]) ?? method;
  return (
    method[field] && (first === method ? `${name}: ${method[field]}` : `${name} as [\`${first.id}\`](#${first.id}).`)
  );
}

function sourceOf(method: MethodInfo): string {
  const work = workOf(method);
  if (isPublished(work)) return `[[${works.indexOf(work) + 1}](#sources)${method.citation.slice(work.length)}]`;
  return work.startsWith("Pith") ? work : "";
}

function paramLines(method: MethodInfo): string[] {
  const lines: string[] = [];
  const links: string[] = [];
  for (const param of method.params.filter(({ name }) => !(name in sparingParams))) {
    const setting = `\`${param.name}${param.default === undefined ? "" : `=${formatValue(param.default)}`}\``;
    const isSame = (other: ParamInfo): boolean => other.name === param.name && meaningOf(other) === meaningOf(param);
    const first = methods.find(({ params }) => params.some(isSame)) ?? method;
    if (first === method) lines.push(`- ${setting}: ${meaningOf(param)}`);
    else links.push(`[${setting}](#${first.id})`);
  }
  return links.length > 0 ? [`- ${links.join(", ")}`, ...lines] : lines;
}

function meaningOf({ description, choices }: ParamInfo): string {
  return choices ? `${description} (${choices.map((choice) => `\`${choice}\``).join(", ")})` : description;
}
