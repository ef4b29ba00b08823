import { type ReactNode, useState } from "react";
import { countOf, formatCount } from "../../../lib/base/wording.ts";
import type { ColumnRole, ColumnType } from "../../../lib/data/table.ts";
import { type Option, Select, TextInput } from "../../ui/fields.tsx";
import { Caption, Row, Stack } from "../../ui/layout.tsx";
import { Table } from "../../ui/table.tsx";
import { withRole, withType } from "./column-options.ts";
import styles from "./preview.module.css";
import type { PreviewProps } from "./settings-form.tsx";

const ROLES: Option<ColumnRole>[] = [
  { value: "feature", label: "Feature" },
  { value: "label", label: "Label" },
  { value: "target", label: "Numeric target" },
  { value: "fold", label: "Fold" },
  { value: "ignored", label: "Ignored" },
];
const TYPES: Option<ColumnType>[] = [
  { value: "numeric", label: "Number" },
  { value: "nominal", label: "Category" },
  { value: "date", label: "Date" },
  { value: "text", label: "Text" },
];
const MOST_LISTED = 100;
const SEARCH_FROM = 12;
const EXAMPLES = 6;

/** A line for each column. Those that were not taken as features come first, since they are the guesses to check. */
export function ColumnsPreview({ preview: { columns, firstRows }, options, onChange }: PreviewProps): ReactNode {
  const [query, setQuery] = useState("");
  // Settled once, so that a line does not jump away as its role is changed.
  const [leading] = useState(() => new Set(columns.filter(({ role }) => role !== "feature").map(({ name }) => name)));
  const matching = columns
    .map((column, place) => ({ ...column, place }))
    .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
    .sort((a, b) => Number(leading.has(b.name)) - Number(leading.has(a.name)));
  return (
    <Stack>
      <Row className={styles.columnsHead}>
        <Caption>{countOf(columns.length, "column")}</Caption>
        {(columns.length >= SEARCH_FROM || query) && (
          <TextInput
            type="search"
            aria-label="Find a column"
            placeholder="Find a column"
            value={query}
            onChange={(event) => setQuery(event.target.value)}
          />
        )}
      </Row>
      <Table label="Columns" className={styles.columns}>
        <thead>
          <tr>
            <th>Name</th>
            <th data-text>Role</th>
            <th data-text>Type</th>
            <th>Missing</th>
            <th data-text>First values</th>
          </tr>
        </thead>
        <tbody>
          {matching.slice(0, MOST_LISTED).map(({ name, role, type, missing, place }) => (
            <tr key={name} data-role={role}>
              <th scope="row">{name}</th>
              <td data-text>
                <Select
                  aria-label={`Role of ${name}`}
                  value={role}
                  options={ROLES}
                  onChange={(next) => onChange(withRole(options, columns, name, next))}
                />
              </td>
              <td data-text>
                <Select
                  aria-label={`Type of ${name}`}
                  value={type}
                  options={TYPES}
                  onChange={(next) => onChange(withType(options, name, next))}
                />
              </td>
              <td>{formatCount(missing)}</td>
              <td data-text className={styles.examples}>
                {firstRows
                  .slice(0, EXAMPLES)
                  .map((cells) => cells[place])
                  .join("  ·  ")}
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {matching.length > MOST_LISTED && (
        <p className="muted">{countOf(matching.length - MOST_LISTED, "more column")}. Find one by its name.</p>
      )}
    </Stack>
  );
}
