import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "../ui/layout.tsx";
import { LookUp } from "./look-up.tsx";
import styles from "./methods.module.css";

const ANSWERS = [
  {
    wish: "A tiny model",
    methods: ["distil", "snp"],
    why: "Both make as many prototypes as you ask for and move them to where they help. distil also learns the distance.",
  },
  {
    wish: "Fewer rows to train another model on",
    methods: ["guided", "lsbo"],
    why: "Keep real rows: a forest learns little from prototypes. guided lets a model choose them.",
  },
  {
    wish: "Real rows for 1-NN",
    methods: ["rmhc", "lsbo", "fcnn2"],
    why: "The first two score well. fcnn2 promises that every training row is still classified correctly, noise included.",
  },
  {
    wish: "Noisy labels or overlapping classes",
    methods: ["enn", "lssm"],
    why: "Edit first. Condensing alone keeps the noise, since every wrong label looks like a border.",
  },
  {
    wish: "Too many columns",
    methods: ["fisher", "relieff", "pca"],
    why: "Start simple, and see in the Features tab whether the choice beats as many random columns.",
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
        If the columns have different units, put <code>minmax</code> first. A file too large for memory can be streamed
        through <code>drhc</code>. No method wins everywhere:{" "}
        <Link href="/compare/" prefetch={false}>
          compare a few on your data
        </Link>
        , or press “Find the best pipeline” in the workbench.
      </p>
    </Card>
  );
}
