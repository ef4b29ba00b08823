import type { Command } from "commander";
import { describeMethod, type MethodInfo, methods, type ParamInfo } from "../../lib/methods/catalog.ts";
import { FAMILIES, type Family, type Need } from "../../lib/methods/method.ts";
import { findMethod } from "../../lib/methods/registry.ts";
import { formatValue } from "../../lib/pipeline/text.ts";
import { print, printJson } from "../terminal/messages.ts";
import { wrap } from "../terminal/text.ts";

const NEEDS: Record<Need, string> = {
  nothing: "No labels.",
  labels: "Class labels.",
  "some-labels": "Class labels on some of the rows.",
  targets: "Numeric targets (--targets).",
  "labels-or-targets": "Class labels or numeric targets.",
  image: "No labels. It is meant for images (--image).",
};

export function define(command: Command): void {
  command
    .summary("list the methods, or explain one")
    .description("List the methods that a pipeline can use, or explain one with its parameters.")
    .argument("[id]", `a method, or a family: ${FAMILIES.join(", ")}`)
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", "\nExamples:\n  pith methods editing\n  pith methods enn")
    .action(showMethods);
}

function showMethods(id: string | undefined, { json }: { json?: boolean }): void {
  const isList = id === undefined || FAMILIES.includes(id as Family);
  const chosen = isList ? methods.filter(({ family }) => family === (id ?? family)) : [describeMethod(findMethod(id))];
  if (json) printJson({ methods: chosen });
  else print(...(isList ? list(chosen) : explain(chosen[0])));
}

function list(chosen: readonly MethodInfo[]): string[] {
  const width = Math.max(...chosen.map(({ id }) => id.length));
  const sections = FAMILIES.flatMap((family) => {
    const members = chosen.filter((method) => method.family === family);
    const lines = members.flatMap(({ id, summary }) => wrap(summary, `  ${id.padEnd(width)}  `));
    return members.length > 0 ? [family, ...lines, ""] : [];
  });
  return [...sections, '"pith methods ID" explains a method and its parameters.'];
}

function explain(method: MethodInfo): string[] {
  const facts = {
    Family: method.family,
    Needs: NEEDS[method.needs],
    Guarantee: method.guarantee,
    Cost: method.cost,
    Seed: method.random ? "The result depends on --seed." : null,
    Source: method.citation,
  };
  const parameters = method.params.flatMap((param) => [`  ${signature(param)}`, ...wrap(param.description, "      ")]);
  return [
    `${method.id}: ${method.title}`,
    ...wrap(method.summary),
    "",
    ...Object.entries(facts).flatMap(([name, text]) => (text ? wrap(text, name.padEnd(11)) : [])),
    "",
    ...(parameters.length > 0 ? ["Parameters", ...parameters] : ["It has no parameters."]),
  ];
}

function signature({ name, type, choices, default: preset }: ParamInfo): string {
  const kind = choices?.join(" | ") ?? (type === "boolean" ? "true | false" : type);
  return preset === undefined ? `${name} (${kind}; optional)` : `${name}=${formatValue(preset)} (${kind})`;
}
