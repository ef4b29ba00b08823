import { Play } from "lucide-react";
import { useRouter } from "next/navigation";
import { memo, type ReactNode, useState } from "react";
import type { MethodInfo, ParamInfo } from "../../lib/methods/catalog.ts";
import type { Need } from "../../lib/methods/method.ts";
import { exampleOf } from "../../workers/examples.ts";
import { openSource, useData } from "../data/data-store.ts";
import { paramText } from "../pipeline/step-text.ts";
import { Button } from "../ui/button.tsx";
import { Badge, Row } from "../ui/layout.tsx";
import { workbenchAddress } from "../workbench/address.ts";
import { LeaguePlace } from "./league-place.tsx";
import type { LeagueView } from "./league-view.ts";
import { MethodPicture } from "./method-picture.tsx";
import styles from "./methods.module.css";

const NEEDS: Partial<Record<Need, string>> = {
  nothing: "no labels needed",
  "some-labels": "labels may be partial",
  targets: "needs numeric targets",
  "labels-or-targets": "labels or targets",
  image: "for images",
};

interface MethodCardProps {
  method: MethodInfo;
  league: LeagueView;
}

export const MethodCard = memo(function MethodCard({ method, league }: MethodCardProps): ReactNode {
  const { id, title, summary, guarantee, cost, citation, params, needs, random, playable } = method;
  const router = useRouter();
  const open = useData((state) => state.open);
  const [showsParams, setShowsParams] = useState(false);

  async function tryExample(): Promise<void> {
    const { source, pipeline } = exampleOf(method);
    // A link can name a file only once it is stored.
    if (source.kind !== "sample") await openSource(source);
    router.push(workbenchAddress(source, pipeline));
  }

  return (
    <article id={id} aria-label={title} className={styles.card}>
      <div className={styles.left}>
        <MethodPicture id={id} />
        <Row>
          <Button icon={Play} aria-label={`Try it: ${id}`} onClick={tryExample}>
            Try it
          </Button>
          {open && (
            <Button
              variant="quiet"
              title={open.summary.name}
              onClick={() => router.push(workbenchAddress(open.source, id))}
            >
              On my data
            </Button>
          )}
        </Row>
      </div>
      <div className={styles.text}>
        <h3>{title}</h3>
        <Row>
          <code className={styles.id}>{id}</code>
          {NEEDS[needs] && <Badge>{NEEDS[needs]}</Badge>}
          {random && <Badge>uses the seed</Badge>}
          {playable && <Badge>plays step by step</Badge>}
        </Row>
        <p>{summary}</p>
        <dl className={styles.facts}>
          {guarantee && (
            <>
              <dt className={styles.promise}>Guarantee</dt>
              <dd>{guarantee}</dd>
            </>
          )}
          <LeaguePlace id={id} league={league} />
          <dt>Cost</dt>
          <dd>{cost}</dd>
          <dt>Source</dt>
          <dd>{citation}</dd>
        </dl>
        {params.length > 0 && (
          <details className={styles.params} onToggle={({ currentTarget }) => setShowsParams(currentTarget.open)}>
            <summary>
              Parameters: <span className="muted">{params.map(({ name }) => name).join(", ")}</span>
            </summary>
            {showsParams && <dl>{params.map(describeParam)}</dl>}
          </details>
        )}
      </div>
    </article>
  );
});

function describeParam({ name, description, default: usual, choices }: ParamInfo): ReactNode {
  return (
    <div key={name}>
      <dt>
        <code>{usual === undefined ? name : `${name}=${paramText(name, usual)}`}</code>
      </dt>
      <dd className="muted">
        {description} {choices && `One of ${choices.join(", ")}.`}
      </dd>
    </div>
  );
}
