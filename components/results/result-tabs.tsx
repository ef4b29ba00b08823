import { type ReactNode, Suspense, useState } from "react";
import { columnSteps } from "../features/column-steps.ts";
import { Gallery } from "../scene/gallery.tsx";
import { canPortray } from "../scene/portrait.tsx";
import { lazyPart } from "../ui/lazy-part.tsx";
import { Busy } from "../ui/progress.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { ClassesTable } from "./classes-table.tsx";
import { ConfusionMatrix } from "./confusion-matrix.tsx";
import { FoldsTable } from "./folds-table.tsx";
import { type Result, useRun } from "./run-store.ts";
import { type Scorecard, scorecardOf } from "./scorecard.ts";

interface ResultTab {
  title: string;
  /** Whether there is such a tab for this result. By default there is. */
  suits?(result: Result): boolean;
  /** `scorecard` is null until the cross-validation is done. A heavy view should be a `lazy` component. */
  render(result: Result, scorecard: Scorecard | null): ReactNode;
}

const FeaturesView = lazyPart(async () => (await import("../features/features-view.tsx")).FeaturesView);
const JudgesView = lazyPart(async () => (await import("./judges-view.tsx")).JudgesView);
const RowsTable = lazyPart(async () => (await import("../scene/rows-table.tsx")).RowsTable);

const hasClasses = ({ summary }: Result): boolean => summary.classes.length > 0;

const TABS: ResultTab[] = [
  { title: "Folds", render: (_, scorecard) => (scorecard ? <FoldsTable {...scorecard} /> : <NotMeasured />) },
  {
    title: "Classes",
    suits: hasClasses,
    render: (result, scorecard) => <ClassesTable result={result} scorecard={scorecard} />,
  },
  {
    title: "Confusion",
    suits: hasClasses,
    render: ({ summary }, scorecard) =>
      scorecard?.own.confusion ? (
        <ConfusionMatrix classes={summary.classes} confusion={scorecard.own.confusion} />
      ) : (
        <NotMeasured />
      ),
  },
  {
    title: "Judges",
    suits: ({ summary }) => summary.classes.length + summary.targets.length > 0,
    render: (result, scorecard) => (scorecard ? <JudgesView result={result} /> : <NotMeasured />),
  },
  {
    title: "Features",
    suits: (result) => columnSteps(result).length > 0,
    render: (result) => <FeaturesView result={result} />,
  },
  { title: "Rows", render: () => <RowsTable /> },
  { title: "Pictures", suits: ({ summary }) => summary.image !== null, render: () => <Gallery /> },
  { title: "Lines", suits: ({ summary }) => !summary.image && canPortray(summary), render: () => <Gallery /> },
];

export function ResultTabs({ result }: { result: Result }): ReactNode {
  const [chosen, setChosen] = useState(TABS[0].title);
  const tabs = TABS.filter(({ suits }) => suits?.(result) ?? true);
  const current = tabs.find(({ title }) => title === chosen) ?? tabs[0];
  return (
    <Tabs label="Details" titles={tabs.map(({ title }) => title)} current={current.title} onChange={setChosen}>
      <Suspense fallback={<Busy>Loading</Busy>}>{current.render(result, scorecardOf(result))}</Suspense>
    </Tabs>
  );
}

function NotMeasured(): ReactNode {
  const running = useRun(({ status }) => status.kind === "running");
  return running ? (
    <Busy>Cross-validating</Busy>
  ) : (
    <p className="muted">This run was not cross-validated to its end.</p>
  );
}
