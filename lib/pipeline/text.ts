// The text form: `minmax | enn k=3 | !rhc`. Syntax only, so that a page can use it without loading the methods.
import { UsageError } from "../base/errors.ts";
import type { ParamValue } from "../methods/method.ts";
import { type Pipeline, type PipelineStep, pipelineOf } from "./pipeline.ts";

type Scalar = number | boolean | string;

/** A step whose parameters may each have several values. */
interface SweptStep {
  method: string;
  enabled: boolean;
  params: Map<string, ParamValue[]>;
}

const WORD = /[^\s|=,[\]"]+/y;
const QUOTED = /"(?:[^"\\]|\\.)*"/y;
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?(%?)$/i;
const MOST_SWEPT = 1000;

export function parsePipeline(text: string): Pipeline {
  const steps = new Parser(text).steps();
  for (const { method, params } of steps) {
    for (const [name, values] of params) {
      if (values.length === 1) continue;
      const hint = `Give one value, or write a list as ${name}=${formatValue(values.flat())}.`;
      throw new UsageError(`${method}: several values for ${name} make a sweep, which only compare takes. ${hint}`);
    }
  }
  return pipelineOf(steps.flatMap(variantsOf));
}

/** Every combination of the values in a text such as `enn k=1,3,5 | rhc`. */
export function parseSweep(text: string): Pipeline[] {
  const steps = new Parser(text).steps();
  const count = steps.flatMap(({ params }) => [...params.values()]).reduce((all, values) => all * values.length, 1);
  if (count > MOST_SWEPT) throw new UsageError(`This sweep makes ${count} pipelines; the limit is ${MOST_SWEPT}.`);
  return combinations(steps.map(variantsOf)).map(pipelineOf);
}

export function formatPipeline({ steps }: Pick<Pipeline, "steps">): string {
  return steps.map(formatStep).join(" | ");
}

export function formatStep({ method, params = {}, enabled }: PipelineStep): string {
  const settings = Object.entries(params).map(([name, value]) => `${name}=${formatValue(value)}`);
  return [`${enabled === false ? "!" : ""}${method}`, ...settings].join(" ");
}

export function formatValue(value: ParamValue): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(",")}]`;
  if (typeof value !== "string") return String(value);
  return /^[\w./+-]+$/.test(value) && readWord(value) === value ? value : JSON.stringify(value);
}

/** One value as it is written in a pipeline, such as `2%` or `[a,b]`. */
export function parseValue(text: string): ParamValue {
  return new Parser(text).onlyValue();
}

function variantsOf({ method, enabled, params }: SweptStep): PipelineStep[] {
  const settings = [...params].map(([name, values]) => values.map((value) => [name, value] as const));
  return combinations(settings).map((entries) => ({
    method,
    params: Object.fromEntries(entries),
    ...(enabled ? {} : { enabled }),
  }));
}

function combinations<T>(choices: T[][]): T[][] {
  return choices.reduce<T[][]>(
    (heads, options) => heads.flatMap((head) => options.map((last) => [...head, last])),
    [[]],
  );
}

function readWord(word: string): Scalar {
  if (word === "true" || word === "false") return word === "true";
  const [, digits, exponent = "0", percent] = NUMBER.exec(word) ?? [];
  // Moving the exponent, unlike dividing by 100, makes 0.7% the very same number as 0.007.
  return digits === undefined ? word : Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
}

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  steps(): SweptStep[] {
    if (this.atEnd()) return [];
    const steps = [this.step()];
    while (this.skip("|")) steps.push(this.step());
    return steps;
  }

  onlyValue(): ParamValue {
    const value = this.value();
    return this.atEnd() ? value : this.fail("a single value");
  }

  private step(): SweptStep {
    const enabled = !this.skip("!");
    const method = this.match(WORD) ?? this.fail("a method");
    const params = new Map<string, ParamValue[]>();
    while (!this.atEnd() && this.text[this.at] !== "|") {
      const name = this.match(WORD) ?? this.fail(`a parameter of ${method}, or "|" before the next step`);
      if (!this.skip("=")) this.fail(`"=" and a value after ${name}, or "|" before it if it is the next step`);
      if (params.has(name)) throw new UsageError(`${method}: ${name} is given twice.`);
      const values = [this.value()];
      while (this.skip(",")) values.push(this.value());
      params.set(name, values);
    }
    return { method, enabled, params };
  }

  private value(): ParamValue {
    if (!this.skip("[")) return this.scalar();
    if (this.skip("]")) return [];
    const items = [this.scalar()];
    while (this.skip(",")) items.push(this.scalar());
    return this.skip("]") ? items : this.fail('"," or "]"');
  }

  private scalar(): Scalar {
    const quoted = this.match(QUOTED);
    if (quoted === undefined) {
      const word = this.match(WORD) ?? this.fail(this.text[this.at] === '"' ? "a closed quotation" : "a value");
      const value = readWord(word);
      // 100% would be the number 1, which keep takes for a count of one.
      if (!word.endsWith("%") || !(Number(value) >= 1)) return value;
      this.at -= word.length;
      return this.fail("a share below 100% (to keep everything, leave the step out)");
    }
    try {
      return JSON.parse(quoted) as string;
    } catch {
      this.at -= quoted.length;
      return this.fail("a quoted text with each backslash doubled");
    }
  }

  /** Moves past white space. */
  private atEnd(): boolean {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    return this.at >= this.text.length;
  }

  private skip(symbol: string): boolean {
    if (this.atEnd() || this.text[this.at] !== symbol) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    if (this.atEnd()) return undefined;
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(expected: string): never {
    const found = this.atEnd() ? "the text ends" : `found ${JSON.stringify(this.text.slice(this.at, this.at + 12))}`;
    throw new UsageError(`Pipeline, character ${this.at + 1}: expected ${expected}, but ${found}.`);
  }
}
