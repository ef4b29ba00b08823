import type { ReactNode } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { CardValue, PrototypeCard } from "../../workers/prototype-card.ts";
import { formatNumber, formatPercent } from "../ui/format.ts";
import styles from "./inspector.module.css";

/** The usual range takes the middle half of a value's line. */
const USUAL_PERCENT = 50;

export function recordInWords({ answersFor, rightly, meanError }: PrototypeCard): string {
  if (answersFor === 0) return "It is the nearest prototype to none of the rows.";
  const rows = `It answers for the ${countOf(answersFor, "row")} nearest to it`;
  if (rightly !== null)
    return `${rows}, ${formatCount(rightly)} of them rightly (${formatPercent((100 * rightly) / answersFor, 0)}).`;
  return meanError === null
    ? `${rows}.`
    : `${rows}. Their targets are ${formatNumber(meanError)} from its own, on average.`;
}

/** A prototype's values, each beside what is usual in its column. */
export function CardValues({ values }: Pick<PrototypeCard, "values">): ReactNode {
  return (
    <>
      <ul aria-label="Values" className={styles.bars}>
        {values.map(({ name, text, usual }) => (
          <li key={name}>
            <span>{name}</span>
            <b>{text}</b>
            {usual && <Usual usual={usual} />}
          </li>
        ))}
      </ul>
      <p className={`muted ${styles.small}`}>Four rows in five lie in the usual range.</p>
    </>
  );
}

function Usual({ usual }: { usual: NonNullable<CardValue["usual"]> }): ReactNode {
  if ("commonest" in usual) return <span className={styles.usual}>most often {usual.commonest}</span>;
  const { low, high, value } = usual;
  const offset = high > low ? (value - (low + high) / 2) / (high - low) : Math.sign(value - low);
  return (
    <span className={styles.usual}>
      <span>usually {high > low ? `${formatNumber(low)} to ${formatNumber(high)}` : formatNumber(low)}</span>
      <span className={styles.range} data-outside={value < low || value > high || undefined}>
        <span style={{ left: `${Math.max(0, Math.min(100, 50 + USUAL_PERCENT * offset))}%` }} />
      </span>
    </span>
  );
}
