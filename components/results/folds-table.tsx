import type { ReactNode } from "react";
import { formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type { MeanFigures } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, type Measures } from "../../lib/evaluation/measures.ts";
import { formatPercent } from "../ui/format.ts";
import { Glossary, type Term } from "../ui/glossary.tsx";
import { Table } from "../ui/table.tsx";
import { COST_TERMS, MEANINGS, measureTitle } from "./measure-words.ts";
import { measureText, type Scorecard } from "./scorecard.ts";

export function FoldsTable({ own, baselines, measures }: Scorecard): ReactNode {
  const [main] = measures;
  const several = own.folds.length > 1;
  const selectsColumns = own.featureReduction > 0;

  function line(
    title: string,
    figures: MeanFigures & { measures: Measures; spread?: Measures },
    strong = false,
  ): ReactNode {
    const spread = several ? figures.spread?.[main] : undefined;
    return (
      <tr key={title} data-strong={strong || undefined}>
        <th scope="row">{title}</th>
        {measures.map((name) => [
          <td key={name}>{measureText(name, figures.measures[name])}</td>,
          name === main && several && (
            <td key="spread">{spread !== undefined && `± ${formatMeasure(main, spread)}`}</td>
          ),
        ])}
        <td>{formatCount(figures.rowsOut)}</td>
        <td>{formatPercent(figures.reduction)}</td>
        {selectsColumns && <td>{formatCount(figures.featuresOut)}</td>}
        <td>{formatCount(figures.buildDistances)}</td>
        <td>{formatCount(figures.classifyDistances)}</td>
        <td>{formatSeconds(figures.seconds)}</td>
      </tr>
    );
  }

  function answersOnly(title: string, scores: Measures): ReactNode {
    return (
      <tr>
        <th scope="row">{title}</th>
        {measures
          .map((name) => <td key={name}>{measureText(name, scores[name])}</td>)
          .toSpliced(1, 0, ...(several ? [<td key="spread" />] : []))}
        <td colSpan={selectsColumns ? 6 : 5} />
      </tr>
    );
  }

  const headings: Term[] = [
    ...measures.flatMap((name) => [
      { title: measureTitle(name), hint: MEANINGS[name] },
      ...(name === main && several ? [{ title: "Spread", hint: "The standard deviation over the folds." }] : []),
    ]),
    { title: "Rows kept" },
    { title: "Rows removed" },
    ...(selectsColumns ? [{ title: "Columns kept" }] : []),
    COST_TERMS.buildDistances,
    COST_TERMS.classifyDistances,
    { title: "Time" },
  ];
  return (
    <>
      <Table label="Results by fold">
        <thead>
          <tr>
            <th>Tested</th>
            {headings.map(({ title, hint }) => (
              <th key={title} title={hint}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {line(several ? "This pipeline, mean" : "This pipeline", own, true)}
          {baselines.map((baseline) =>
            line(baseline.drawn ? `As many random ${baseline.drawn}` : baseline.title, baseline),
          )}
          {own.copies && answersOnly("This pipeline, without copies of training rows", own.copies.measures)}
          {own.guess[main] !== undefined && answersOnly("Guessing", own.guess)}
        </tbody>
        {several && <tbody className="muted">{own.folds.map((fold, at) => line(`Fold ${at + 1}`, fold))}</tbody>}
      </Table>
      <Glossary terms={headings} />
    </>
  );
}
