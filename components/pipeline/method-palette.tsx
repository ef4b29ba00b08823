import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import type { MethodInfo } from "../../lib/methods/catalog.ts";
import type { Family } from "../../lib/methods/method.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { FAMILY_WORDS, useMethods } from "../shell/catalog.ts";
import { searchMethods } from "../shell/search-methods.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Segmented, TextInput } from "../ui/fields.tsx";
import { Badge } from "../ui/layout.tsx";
import styles from "./method-palette.module.css";

interface MethodPaletteProps {
  summary: DatasetSummary;
  onPick(method: MethodInfo): void;
  onClose(): void;
}

const FAMILIES = Object.keys(FAMILY_WORDS) as Family[];
const FILTERS = [
  { value: null, label: "All" },
  ...FAMILIES.map((value) => ({ value, label: FAMILY_WORDS[value].title })),
];

export function MethodPalette({ summary, onPick, onClose }: MethodPaletteProps): ReactNode {
  const id = useId();
  const [query, setQuery] = useState("");
  const [family, setFamily] = useState<Family | null>(null);
  const [activeId, setActiveId] = useState<string>();
  const found = searchMethods(useMethods(), query).filter((method) => family === null || method.family === family);
  // With a query, the family of the best match leads.
  const families = query.trim() ? [...new Set(found.map((method) => method.family))] : FAMILIES;
  const groups = families
    .map((name) => found.filter((method) => method.family === name))
    .filter((group) => group.length > 0);
  const listed = groups.flat();
  const active = listed.find((method) => method.id === activeId) ?? listed.at(0);

  function onKeyDown(event: KeyboardEvent): void {
    if (!active || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") {
      onPick(active);
      return;
    }
    const next = listed.at((listed.indexOf(active) + (event.key === "ArrowDown" ? 1 : -1)) % listed.length);
    setActiveId(next?.id);
    document.getElementById(`${id}-${next?.id}`)?.scrollIntoView({ block: "nearest" });
  }

  return (
    <Dialog title="Add a step" size="medium" onClose={onClose}>
      <TextInput
        data-autofocus
        role="combobox"
        aria-label="Search the methods"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={active && `${id}-${active.id}`}
        placeholder="Search by name, purpose or author"
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setActiveId(undefined);
        }}
        onKeyDown={onKeyDown}
      />
      <Segmented label="Family" value={family} options={FILTERS} onChange={setFamily} />
      {!active && <p className="muted">No method matches. Try fewer words, or another family.</p>}
      <div id={id} role="listbox" aria-label="Methods" className={styles.list}>
        {groups.map((group) => {
          const { title, purpose } = FAMILY_WORDS[group[0].family];
          return (
            <fieldset key={title} aria-label={title}>
              <div aria-hidden="true" className={styles.family}>
                <strong>{title}</strong> {purpose}
              </div>
              {group.map((method) => (
                <button
                  key={method.id}
                  id={`${id}-${method.id}`}
                  type="button"
                  role="option"
                  tabIndex={-1}
                  aria-selected={method === active}
                  className={styles.method}
                  onPointerMove={() => setActiveId(method.id)}
                  onClick={() => onPick(method)}
                >
                  <code>{method.id}</code>
                  <span className={styles.title}>
                    {method.title}
                    {method.guarantee && <Badge>guarantee</Badge>}
                    {lackOf(method, summary) && <Badge>needs {lackOf(method, summary)}</Badge>}
                  </span>
                  <span className={styles.summary}>{method.summary}</span>
                </button>
              ))}
            </fieldset>
          );
        })}
      </div>
    </Dialog>
  );
}

function lackOf({ needs }: MethodInfo, { classes, targets }: DatasetSummary): string | null {
  if (needs === "targets") return targets.length === 0 ? "numeric targets" : null;
  if (needs === "nothing" || needs === "image" || classes.length > 0) return null;
  return needs === "labels-or-targets" && targets.length > 0 ? null : "labels";
}
