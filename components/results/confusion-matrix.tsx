import type { ReactNode } from "react";
import { sum } from "../../lib/base/summaries.ts";
import { formatCount } from "../../lib/base/wording.ts";
import { MOST_CLASSES_LISTED } from "../plot/class-legend.tsx";
import { ClassMark } from "../plot/class-mark.tsx";
import { Stack } from "../ui/layout.tsx";
import { Table } from "../ui/table.tsx";
import styles from "./confusion-matrix.module.css";

export function ConfusionMatrix({
  classes,
  confusion,
}: {
  classes: readonly string[];
  confusion: readonly number[][];
}): ReactNode {
  const shown = classes.slice(0, MOST_CLASSES_LISTED);
  return (
    <Stack>
      <p className="muted">
        The test rows of all folds, by true class (down) and predicted class (across).
        {classes.length > shown.length &&
          ` These are the first ${shown.length} of ${formatCount(classes.length)} classes.`}
      </p>
      <Table label="Confusion matrix" className={styles.matrix}>
        <thead>
          <tr>
            <th>True class</th>
            {shown.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((name, actual) => {
            const total = sum(confusion[actual]);
            return (
              <tr key={name}>
                <th scope="row">
                  <ClassMark label={actual}>{name}</ClassMark>
                </th>
                {shown.map((other, predicted) => {
                  const count = confusion[actual][predicted];
                  // The root keeps a few errors visible beside a full diagonal.
                  const strength = count === 0 ? 0 : 4 + 30 * Math.sqrt(count / total);
                  const tone = actual === predicted ? "--accent" : "--danger";
                  const background = `color-mix(in srgb, var(${tone}) ${strength}%, transparent)`;
                  return (
                    <td key={other} style={{ background }}>
                      {count > 0 && formatCount(count)}
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </Table>
    </Stack>
  );
}
