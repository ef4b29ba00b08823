"use client";

import { type ReactNode, useCallback, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { Family } from "../../lib/methods/method.ts";
import { FAMILY_WORDS, useMethods } from "../shell/catalog.ts";
import { searchMethods } from "../shell/search-methods.ts";
import { Checkbox, Segmented, TextInput } from "../ui/fields.tsx";
import { Page, Row, Stack } from "../ui/layout.tsx";
import { Guide } from "./guide.tsx";
import { League } from "./league.tsx";
import type { LeagueView } from "./league-view.ts";
import { MethodCard } from "./method-card.tsx";
import styles from "./methods.module.css";

const CATALOGUE = "catalogue";
/** What most people come for is first. */
const FAMILIES: Family[] = ["abstraction", "condensing", "editing", "features", "sampling", "classifier", "prepare"];

export function MethodsPage({ league }: { league: LeagueView }): ReactNode {
  const methods = useMethods();
  const [query, setQuery] = useState("");
  const [family, setFamily] = useState<Family | null>(null);
  const [guaranteed, setGuaranteed] = useState(false);
  const found = searchMethods(methods, query).filter(
    (method) => (family ?? method.family) === method.family && (!guaranteed || method.guarantee),
  );

  const order = query.trim() ? [...new Set(found.map((method) => method.family))] : FAMILIES;

  const lookUp = useCallback((id: string): void => {
    setQuery(id);
    setFamily(null);
    setGuaranteed(false);
    document.getElementById(CATALOGUE)?.scrollIntoView();
  }, []);

  return (
    <Page
      title="Methods"
      lead={`All ${methods.length}, each pictured at work. The pictures are computed as you scroll: solid marks are kept rows, ringed ones prototypes, and pale ones are gone.`}
    >
      <Guide onLookUp={lookUp} />
      <League league={league} onLookUp={lookUp} />
      <Stack id={CATALOGUE} className={styles.catalogue}>
        <Row className={styles.filters}>
          <TextInput
            type="search"
            aria-label="Search the methods"
            placeholder="Search by name, purpose or author"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <Segmented<Family | null>
            label="Family"
            value={family}
            options={[
              { value: null, label: "All" },
              ...FAMILIES.map((value) => ({ value, label: FAMILY_WORDS[value].title })),
            ]}
            onChange={setFamily}
          />
          <Checkbox checked={guaranteed} onChange={setGuaranteed}>
            With a guarantee
          </Checkbox>
          <span role="status" className="muted">
            {countOf(found.length, "method")}
          </span>
        </Row>
        {found.length === 0 && <p className="muted">No method matches. Try fewer words, or another family.</p>}
        {order.map((name) => {
          const members = found.filter((method) => method.family === name);
          const { title, purpose } = FAMILY_WORDS[name];
          return (
            members.length > 0 && (
              <section key={name} aria-label={title} className={styles.family}>
                <h2>
                  {title} <span className="muted">{purpose}</span>
                </h2>
                <div className={styles.cards}>
                  {members.map((method) => (
                    <MethodCard key={method.id} method={method} league={league} />
                  ))}
                </div>
              </section>
            )
          );
        })}
      </Stack>
    </Page>
  );
}
