import { type ReactNode, useState } from "react";
import { sum } from "../../lib/base/summaries.ts";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { ColumnDescription } from "../../lib/data/describe.ts";
import type { Profile } from "../../workers/api/profiles.ts";
import type { Histogram } from "../../workers/plotting/histogram.ts";
import type { Source } from "../../workers/source.ts";
import { ClassLegend } from "../plot/class-legend.tsx";
import { classStyle } from "../plot/class-style.ts";
import { Callout } from "../ui/callout.tsx";
import { TextInput } from "../ui/fields.tsx";
import { formatNumber } from "../ui/format.ts";
import { Badge } from "../ui/layout.tsx";
import { Panel } from "../ui/panel.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { useColumnPage } from "./column-pages.tsx";
import styles from "./data-page.module.css";

const PAGE_COLUMNS = 20;
/** Fewer bins than this do not get wider. */
const FEWEST_SLOTS = 6;

export function Histograms({ source, profile }: { source: Source; profile: Profile }): ReactNode {
  const { columns, classes } = profile;
  const [query, setQuery] = useState("");
  const [isolated, setIsolated] = useState<number | null>(null);
  const wanted = query.trim().toLowerCase();
  const found = columns.flatMap(({ name, role }, at) =>
    role !== "label" && name.toLowerCase().includes(wanted) ? at : [],
  );
  const [page, controls] = useColumnPage(found, PAGE_COLUMNS);
  const { value: histograms, error } = useAnswer("histograms", { source, columns: page });
  const stacked = histograms?.some(({ bins }) => bins[0]?.length > 1);
  return (
    <Panel
      title="Columns"
      actions={
        <>
          {controls}
          <TextInput
            type="search"
            aria-label="Find a column"
            placeholder="Find a column"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        </>
      }
    >
      {error && <Callout tone="danger">{error}</Callout>}
      {stacked && (
        <ClassLegend legend={{ palette: "classes", names: classes }} isolated={isolated} onIsolate={setIsolated} />
      )}
      {found.length === 0 && <p className="muted">No column has such a name.</p>}
      <ul className={styles.histograms}>
        {histograms?.map((histogram) => (
          <ColumnCard key={histogram.column} {...histogram} about={columns[histogram.column]} isolated={isolated} />
        ))}
      </ul>
    </Panel>
  );
}

function ColumnCard(props: Histogram & { about: ColumnDescription; isolated: number | null }): ReactNode {
  const { bins, numbers, categories, about, isolated } = props;
  const { name, role, type, missing } = about;
  const tallest = Math.max(1, ...bins.map(sum));
  const slots = Math.max(FEWEST_SLOTS, bins.length);
  const pieces = bins.flatMap((counts, bin) => {
    // The class that is singled out goes to the bottom, where its shape can be read.
    const order = [...counts.keys()].sort((a, b) => Number(b - 1 === isolated) - Number(a - 1 === isolated));
    let top = tallest;
    return order.flatMap((slot) => {
      top -= counts[slot];
      return counts[slot] > 0 ? { bin, label: slot - 1, top, count: counts[slot] } : [];
    });
  });
  return (
    <li>
      <p className={styles.name}>
        <strong title={name}>{name}</strong>
        {role !== "feature" && <Badge>{role}</Badge>}
        {type !== "numeric" && <Badge>{type}</Badge>}
        {missing > 0 && <span className={styles.missing}>{formatCount(missing)} missing</span>}
      </p>
      <svg
        role="img"
        aria-label={`Histogram of ${name}: ${bins.map(sum).join(", ")} rows.`}
        viewBox={`${(bins.length - slots) / 2} 0 ${slots} 1`}
        preserveAspectRatio="none"
      >
        {pieces.map(({ bin, label, top, count }) => (
          <rect
            key={`${bin} ${label}`}
            x={bin + 0.06}
            y={top / tallest}
            width={0.88}
            height={count / tallest}
            fill={bins[0].length > 1 ? classStyle(label).colour : "var(--accent)"}
            opacity={isolated === null || isolated === label ? 1 : 0.15}
          >
            <title>{`${categories ? `${categories.names[bin]}: ` : ""}${countOf(sum(bins[bin]), "row")}`}</title>
          </rect>
        ))}
      </svg>
      <p className={styles.scale}>
        {numbers && (
          <>
            <span>{formatNumber(numbers.min)}</span>
            <span>mean {formatNumber(numbers.mean)}</span>
            <span>{formatNumber(numbers.max)}</span>
          </>
        )}
        {categories && <span>{`${countOf(categories.count, "value")}: ${categories.names.join(", ")}`}</span>}
        {!numbers && !categories && <span>No values to count</span>}
      </p>
    </li>
  );
}
