// What pandas and Arrow note in a file's metadata, from which they restore an index, categories and time zones.
import type { KeyValue } from "hyparquet";
import { z } from "zod";

const pandasSchema = z.looseObject({
  index_columns: z.array(z.unknown()),
  columns: z.array(
    z.looseObject({
      field_name: z.string().nullish(),
      name: z.unknown(),
      metadata: z.looseObject({ ordered: z.boolean().optional() }).nullish(),
    }),
  ),
});

function pandasNotes(pairs: readonly KeyValue[]): z.infer<typeof pandasSchema> | undefined {
  try {
    return pandasSchema.parse(JSON.parse(pairs.find(({ key }) => key === "pandas")?.value ?? ""));
  } catch {
    return undefined;
  }
}

export function indexColumns(pairs: readonly KeyValue[]): string[] {
  return pandasNotes(pairs)?.index_columns.filter((entry) => typeof entry === "string") ?? [];
}

export function orderedCategories(pairs: readonly KeyValue[]): unknown[] {
  return (
    pandasNotes(pairs)?.columns.flatMap(({ field_name, metadata }) => (metadata?.ordered ? [field_name] : [])) ?? []
  );
}

/** The notes that still hold of a file in which only the fields `kept` are as they were. Arrow's are all or nothing. */
export function notesFor(pairs: readonly KeyValue[], kept: ReadonlySet<unknown>, isUnchanged: boolean): KeyValue[] {
  const arrow = isUnchanged ? pairs.filter(({ key }) => key !== "pandas") : [];
  const notes = pandasNotes(pairs);
  if (!notes) return arrow;
  const columns = notes.columns.filter(({ field_name, name }) => kept.has(field_name ?? name));
  const index_columns = notes.index_columns.filter((entry) => kept.has(entry));
  return [{ key: "pandas", value: JSON.stringify({ ...notes, columns, index_columns }) }, ...arrow];
}

export function itemName(list: string, item: number): string {
  return `${list}[${item}]`;
}
