import { z } from "zod";
import type { Changes, Rule } from "./changes.ts";
import type { Family, Method, Need, ParamValue } from "./method.ts";
import { registry } from "./registry.ts";

export interface ParamInfo {
  name: string;
  type: "integer" | "number" | "boolean" | "choice" | "list";
  description: string;
  /** Absent where the method decides for itself. */
  default?: ParamValue;
  min?: number;
  max?: number;
  choices?: string[];
}

/** A registry entry as plain data, for forms, help and `pith methods --json`. */
export interface MethodInfo {
  id: string;
  family: Family;
  title: string;
  summary: string;
  citation: string;
  needs: Need;
  random: boolean;
  playable: boolean;
  guarantee: string | null;
  cost: string;
  params: ParamInfo[];
  changes: Changes;
  /** Null for all but a last step. */
  rule: Rule | null;
  ignoresUnits: boolean;
  forSeries: boolean;
  /** The last step that its rows are meant for, where that is not 1-NN. */
  meantFor: string | null;
  keywords: readonly string[];
}

export function describeMethod(method: Method): MethodInfo {
  const { id, family, title, summary, citation, needs, random, guarantee = null, cost } = method;
  const playable = method.family !== "classifier" && method.playable === true;
  return {
    id,
    family,
    title,
    summary,
    citation,
    needs,
    random,
    playable,
    guarantee,
    cost,
    params: describeParams(method),
    changes: method.changes,
    rule: method.family === "classifier" ? method.rule : null,
    ignoresUnits: method.ignoresUnits === true,
    forSeries: method.family !== "classifier" && method.forSeries === true,
    meantFor: (method.family !== "classifier" && method.meantFor) || null,
    keywords: method.keywords ?? [],
  };
}

export const methods: readonly MethodInfo[] = registry.map(describeMethod);

function describeParams(method: Method): ParamInfo[] {
  const { properties = {} } = z.toJSONSchema(method.params);
  return Object.entries(properties as Record<string, z.core.JSONSchema.JSONSchema>).map(([name, schema]) => {
    const limit = (schema.maximum ?? schema.exclusiveMaximum) as number | undefined;
    const info: ParamInfo = {
      name,
      type: schema.enum ? "choice" : schema.type === "array" ? "list" : (schema.type as ParamInfo["type"]),
      description: schema.description ?? "",
      default: schema.default as ParamValue | undefined,
      min: (schema.minimum ?? schema.exclusiveMinimum) as number | undefined,
      max: limit === Number.MAX_SAFE_INTEGER ? undefined : limit,
      choices: schema.enum as string[] | undefined,
    };
    return Object.fromEntries(Object.entries(info).filter(([, value]) => value !== undefined)) as ParamInfo;
  });
}
