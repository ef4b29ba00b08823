import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "../ui/layout.tsx";
import { LookUp } from "./look-up.tsx";
import styles from "./methods.module.css";

const ANSWERS = [
  {
    wish: "The smallest set that still classifies well",
    methods: ["snp", "rhc"],
    why: "snp makes as many prototypes as you ask for and moves them to where they help. rhc has nothing to set.",
  },
  {
    wish: "Real rows, not averages",
    methods: ["fcnn2", "rss"],
    why: "They keep rows near the class borders, with a checked promise that 1-NN still gets every training row right.",
  },
  {
    wish: "Noisy labels or overlapping classes",
    methods: ["enn", "erhc"],
    why: "Edit first. Condensing alone keeps the noise, since every wrong label looks like a border.",
  },
  {
    wish: "Too many columns",
    methods: ["fisher", "relieff", "pca"],
    why: "Start simple, and see in the Features tab whether the choice beats as many random columns.",
  },
  {
    wish: "More rows than fit in memory",
    methods: ["drhc", "aib2"],
    why: "They read each row once, so the file can be streamed.",
  },
  {
    wish: "No labels",
    methods: ["multiscale", "laplacian-score"],
    why: "The first keeps rows that follow the density, the second columns that keep neighbours together.",
  },
];

export function Guide({ onLookUp }: { onLookUp(id: string): void }): ReactNode {
  return (
    <Card aria-labelledby="guide" className={styles.guide}>
      <h2 id="guide">Which method should I use?</h2>
      <ul>
        {ANSWERS.map(({ wish, methods, why }) => (
          <li key={wish}>
            <h3>{wish}</h3>
            <p className="muted">{why}</p>
            {methods.map((id) => (
              <LookUp key={id} id={id} onLookUp={onLookUp} />
            ))}
          </li>
        ))}
      </ul>
      <p className="muted">
        If the columns have different units, put <code>minmax</code> first. No method wins everywhere:{" "}
        <Link href="/compare/" prefetch={false}>
          compare a few on your data
        </Link>
        , or press “Find the best pipeline” in the workbench.
      </p>
    </Card>
  );
}
