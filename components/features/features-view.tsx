import { type ReactNode, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { Result } from "../results/run-store.ts";
import { useMethod } from "../shell/catalog.ts";
import { Callout } from "../ui/callout.tsx";
import { Segmented } from "../ui/fields.tsx";
import { Stack } from "../ui/layout.tsx";
import { PanelHead } from "../ui/panel.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { ColumnCurve } from "./column-curve.tsx";
import { ColumnGroups } from "./column-groups.tsx";
import { columnSteps } from "./column-steps.ts";
import styles from "./features.module.css";
import { ObjectiveChart } from "./objective-chart.tsx";
import { PixelMap } from "./pixel-map.tsx";
import { Ranking } from "./ranking.tsx";

/** Which columns a step chose, how it came to them, and whether they are any better than others. */
export function FeaturesView({ result }: { result: Result }): ReactNode {
  const steps = columnSteps(result);
  const [chosenIndex, setChosenIndex] = useState<number>();
  const step = steps.find(({ index }) => index === chosenIndex) ?? steps[steps.length - 1];
  const hasWidth = useMethod(step.report.method)?.params.some(({ name }) => name === "keep");
  const { source, seed } = result.run;
  const moment = { run: { source, steps: result.run.steps, seed }, stages: result.fit.steps.indexOf(step) + 1 };
  const { value: found, error } = useAnswer("selection", moment);
  return (
    <Stack>
      {steps.length > 1 && (
        <Segmented
          label="Step"
          value={step.index}
          options={steps.map(({ index, report }) => ({ value: index, label: `Step ${index + 1}: ${report.method}` }))}
          onChange={setChosenIndex}
        />
      )}
      {error && <Callout tone="warning">{error}</Callout>}
      <div className={styles.parts}>
        {found && found.columns.length > 0 && <Ranking columns={found.columns} />}
        {hasWidth && step === steps.at(-1) && <ColumnCurve key={source.id} result={result} />}
        {found?.pixels && (
          <Stack>
            <PanelHead
              title="Chosen pixels"
              note={`${countOf(found.pixels.kept.filter(Boolean).length, "pixel")}, in orange over the mean image.`}
            />
            <div className={styles.large}>
              <PixelMap {...found.pixels} />
            </div>
          </Stack>
        )}
        {found && found.objective.length > 1 && <ObjectiveChart objective={found.objective} />}
        {found && found.groups.length > 0 && <ColumnGroups groups={found.groups} />}
      </div>
    </Stack>
  );
}
