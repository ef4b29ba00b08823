import type { ReactNode } from "react";
import { keptShare } from "../../lib/evaluation/pareto.ts";
import type { AutoCandidate } from "../../lib/jobs/auto/outcome.ts";
import { TradeoffChart } from "../charts/tradeoff-chart.tsx";
import type { TradeoffPoint } from "../charts/tradeoff-marks.tsx";
import { Button } from "../ui/button.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import { Table } from "../ui/table.tsx";
import type { Search } from "./search-store.ts";

interface CandidatesProps {
  search: Search;
  rows: number;
  onApply(pipeline: string): void;
}

/** All that the search has tried, and those on the front as a table. */
export function Candidates({ search: { candidates, goal, summary }, rows, onApply }: CandidatesProps): ReactNode {
  const yardstick = candidates[0].accuracy + candidates[0].loss;
  // A dropped candidate saw fewer folds, so only its loss on those can be set beside the others.
  const accuracyOf = ({ loss }: AutoCandidate): number => yardstick - loss;
  const kindOf = (candidate: AutoCandidate): TradeoffPoint["kind"] => {
    if (candidate.pipeline === summary?.pipeline) return "winner";
    return candidate.dropped ? "dropped" : keptShare(candidate) >= 100 ? "full" : "pipeline";
  };
  const points = candidates.map(
    (candidate): TradeoffPoint => ({
      title: candidate.pipeline,
      size: keptShare(candidate),
      value: accuracyOf(candidate),
      kind: kindOf(candidate),
      onFront: candidate.pareto,
      details: [`${formatDifference(-candidate.loss)} points against all rows, on ${candidate.folds} folds`],
    }),
  );
  const { keep, maxLoss = 0 } = goal;
  const line =
    keep === undefined ? { y: yardstick - maxLoss } : { x: 100 * Math.min(1, keep < 1 ? keep : keep / rows) };
  const front = candidates.filter(({ pareto }) => pareto).sort((a, b) => keptShare(a) - keptShare(b));
  return (
    <>
      <TradeoffChart points={points} measure="accuracy" height="17rem" goal={line} />
      <p className="muted">The front, by the search's own folds. As the best of many tries, these figures flatter.</p>
      <Table label="Candidates on the front">
        <thead>
          <tr>
            <th>Pipeline</th>
            <th>Size kept</th>
            <th>Against all rows</th>
            <th>Folds</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {front.map((candidate) => (
            <tr key={candidate.pipeline} data-strong={kindOf(candidate) === "winner" || undefined}>
              <th scope="row">
                <code>{candidate.pipeline}</code>
              </th>
              <td>{formatPercent(keptShare(candidate))}</td>
              <td>{formatDifference(-candidate.loss)}</td>
              <td>{candidate.folds}</td>
              <td>
                <Button
                  variant="quiet"
                  aria-label={`Use ${candidate.pipeline}`}
                  onClick={() => onApply(candidate.pipeline)}
                >
                  Use
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </>
  );
}
