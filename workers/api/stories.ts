import { countOf, formatCount } from "../../lib/base/wording.ts";
import { drive, type Work } from "../../lib/base/work.ts";
import { type Dataset, UNLABELLED } from "../../lib/data/dataset.ts";
import { pickRows, rowOf } from "../../lib/data/matrix.ts";
import type { Explanation, Reducer } from "../../lib/methods/method.ts";
import { findMethod } from "../../lib/methods/registry.ts";
import { neighborsOf } from "../../lib/neighbors/search.ts";
import { traceLineage } from "../../lib/pipeline/lineage.ts";
import { placeOf, type ResolvedStep } from "../../lib/pipeline/resolve.ts";
import { admit, type Stage } from "../../lib/pipeline/run-step.ts";
import type { Control } from "../control.ts";
import { type StateAt, stateAt } from "../fitted.ts";
import { columnsToRead, type PrototypeCard, prototypeCard, writtenAt } from "../prototype-card.ts";
import { shorten } from "../shorten.ts";
import type { Moment, RowRef } from "../source.ts";

export interface Story {
  subject: RowRef;
  label: number;
  /** What happened to it, in order. */
  events: { place: string; text: string }[];
  /** Source rows: those that decided a row's removal, or the nearest to a prototype. */
  related: { row: number; label: number }[];
  /** The made prototype that stands for a row, as a row of the output. */
  prototype: number | null;
  /** The first of a row's values, each under its column's name. */
  cells: [name: string, text: string][];
  /** Of a prototype. */
  card?: PrototypeCard;
}

const MOST_CELLS = 200;

export async function story({ subject, ...moment }: Moment & { subject: RowRef }, control: Control): Promise<Story> {
  const state = await stateAt(moment, control);
  if (subject.of === "source") return drive(storyOfRow(state, subject), control);
  return storyOfPrototype(state, subject, await prototypeCard(moment, subject.row, control));
}

const TOOLTIP_CELLS = 8;

/** The first few values of a row or prototype, the weightiest first, and how many more it has. */
export async function glance(
  { subject, ...moment }: Moment & { subject: RowRef },
  control: Control,
): Promise<{ cells: Story["cells"]; more: number }> {
  const state = await stateAt(moment, control);
  const from = subject.of === "source" ? state.data : await writtenAt(moment, control);
  const columns = columnsToRead(state, from);
  const texts = from.table.cells(subject.row);
  const cells = columns.slice(0, TOOLTIP_CELLS).map((j): [string, string] => {
    const { name, type } = from.table.columns[j];
    return [name, subject.of === "output" && type === "numeric" ? shorten(texts[j]) : texts[j]];
  });
  return { cells, more: columns.length - cells.length };
}

function* storyOfRow({ data, fit, stages, output }: StateAt, subject: RowRef): Work<Story> {
  const texts = data.table.cells(subject.row);
  const cells = data.table.columns.slice(0, MOST_CELLS).map(({ name }, j): [string, string] => [name, texts[j]]);
  const told: Story = { subject, label: data.labels[subject.row], events: [], related: [], prototype: null, cells };
  let row = subject.row;
  for (const [position, stage] of stages.entries()) {
    const step = fit?.steps[position] as ResolvedStep;
    const input = stages[position - 1]?.output ?? data;
    const tell = (text: string): number => told.events.push({ place: placeOf(step), text });
    const next = stage.map ? stage.map.into[row] : row;
    const filled = stages[position - 1]?.filled ?? false;
    const itself = input.sourceRows[row] >= 0;
    if (next < 0) {
      const { reason, rows } = yield* explainFate(step, stage, input, filled, row);
      tell(`${itself ? "Removed." : "Its prototype was removed."} ${reason}`);
      const real = rows.filter((other) => input.sourceRows[other] >= 0);
      return { ...told, related: real.map((other) => ({ row: input.sourceRows[other], label: input.labels[other] })) };
    }
    if (stage.map && stage.map.from[next] !== row) {
      const others = stage.map.into.reduce((count, into) => count + Number(into === next), -1);
      tell(
        others > 0
          ? `Merged with ${countOf(others, itself ? "other row" : "other prototype")} into one prototype.`
          : "Became a prototype of its own.",
      );
    } else if (stage.output.labels[next] !== input.labels[row]) {
      tell(`Its label was changed to ${JSON.stringify(data.classes[stage.output.labels[next]])}.`);
    } else if (stage.grounds && itself) {
      tell(`Kept. ${(yield* explainFate(step, stage, input, filled, row)).reason}`);
    } else if (stage.map) tell(itself ? "Kept." : "Its prototype was kept.");
    row = next;
  }
  return { ...told, prototype: output.sourceRows[row] < 0 ? row : null };
}

/** In the method's own words where it has them. Otherwise it names the kept row that now answers for this one. */
function* explainFate(
  step: ResolvedStep,
  stage: Stage,
  input: Dataset,
  filled: boolean,
  row: number,
): Work<Explanation> {
  const { whole, data, usable } = yield* admit(step, input, filled);
  const place = usable ? usable.indexOf(row) : row;
  if (place < 0) return { reason: "It has no label or target, which this method needs.", rows: [] };
  const method = findMethod(step.method) as Reducer;
  if (stage.grounds && method.explainGrounds) {
    return { reason: method.explainGrounds(data, place, rowOf(stage.grounds, place)), rows: [] };
  }
  const told = method.explain?.(data, place, step.params);
  const explained = told && "next" in told ? yield* told : told;
  if (explained) return { ...explained, rows: explained.rows.map((other) => usable?.[other] ?? other) };
  const [nearest] = (yield* neighborsOf(pickRows(whole, [row]), stage.output, 1)).rows;
  const label = stage.output.labels[nearest];
  const reason =
    label === UNLABELLED
      ? "The nearest row that was kept stands for it."
      : label === input.labels[row]
        ? "The nearest row that was kept has the same class, so it is not needed."
        : `The nearest row that was kept is of class ${JSON.stringify(input.classes[label])}, so 1-NN now misclassifies it.`;
  return { reason, rows: [stage.map?.from[nearest] ?? -1].filter((other) => other >= 0) };
}

function storyOfPrototype({ data, fit, stages, output }: StateAt, subject: RowRef, card: PrototypeCard): Story {
  const { row } = subject;
  const { into, mergedBy } = traceLineage(data.rows, stages);
  const members = [...into.keys()].filter((member) => into[member] === row);
  const maker = fit?.steps[mergedBy[members[0]] ?? stages.findLastIndex(({ map }) => map?.from.includes(-1))];
  const strangers = members.filter((member) => data.labels[member] !== output.labels[row]).length;
  const text = `Made to stand for ${countOf(members.length, "row")}${strangers > 0 ? `, ${formatCount(strangers)} of them of another class` : ""}.`;
  return {
    subject,
    label: output.labels[row],
    events: maker ? [{ place: placeOf(maker), text }] : [],
    related: card.nearest.map((member) => ({ row: member, label: data.labels[member] })),
    prototype: null,
    cells: [],
    card,
  };
}
