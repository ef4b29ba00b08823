import type { ReactNode } from "react";
import { gainOver } from "../../lib/evaluation/measures.ts";
import { keptShare } from "../../lib/evaluation/pareto.ts";
import { STANDING_WORDS, shortlistOf } from "../../lib/jobs/auto/shortlist.ts";
import type { AutoCandidate, AutoScale } from "../../lib/jobs/auto/summary.ts";
import { TradeoffChart } from "../charts/tradeoff-chart.tsx";
import type { TradeoffPoint } from "../charts/tradeoff-marks.tsx";
import { Button } from "../ui/button.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import { Table } from "../ui/table.tsx";
import type { Search } from "./search-store.ts";
import { isPraised } from "./winner.tsx";

interface CandidatesProps {
  search: Search;
  scale: AutoScale;
  rows: number;
  onApply(pipeline: string): void;
}

/** All that the search has tried, and those on the front as a table. */
export function Candidates({
  search: { candidates, goal, summary },
  scale,
  rows,
  onApply,
}: CandidatesProps): ReactNode {
  const { measure, full, guess, point } = scale;
  // A dropped candidate saw fewer folds, so only its loss on those can be set beside the others.
  const scoreAt = (loss: number): number => full - gainOver(measure, loss * point, 0);
  const kindOf = (candidate: AutoCandidate): TradeoffPoint["kind"] => {
    if (candidate.pipeline === summary?.pipeline && isPraised(summary)) return "winner";
    return candidate.dropped ? "dropped" : keptShare(candidate) >= 100 ? "full" : "pipeline";
  };
  const points = candidates.map(
    (candidate): TradeoffPoint => ({
      title: candidate.pipeline,
      size: keptShare(candidate),
      value: scoreAt(candidate.loss),
      kind: kindOf(candidate),
      onFront: candidate.pareto,
      details: [
        `${formatDifference(-candidate.loss)} points against all rows, on ${candidate.folds} folds`,
        STANDING_WORDS[candidate.standing],
      ],
    }),
  );
  const { keep, maxLoss = 0 } = goal;
  const line = keep === undefined ? { y: scoreAt(maxLoss) } : { x: 100 * Math.min(1, keep < 1 ? keep : keep / rows) };
  const front = shortlistOf(candidates, [summary?.pipeline, summary?.fullPipeline]);
  return (
    <>
      <TradeoffChart {...{ points, measure }} height="17rem" goal={line} guess={guess ?? undefined} fitsFront />
      <p className="muted">The front, by the search's own folds. As the best of many tries, these figures flatter.</p>
      <Table label="Candidates on the front">
        <thead>
          <tr>
            <th>Pipeline</th>
            <th>Size kept</th>
            <th>Against all rows</th>
            <th>Folds</th>
            <th data-text>In the search</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {front.map((candidate) => (
            <tr key={candidate.pipeline} data-strong={candidate.pipeline === summary?.pipeline || undefined}>
              <th scope="row">
                <code>{candidate.pipeline}</code>
              </th>
              <td>{formatPercent(keptShare(candidate))}</td>
              <td>{formatDifference(-candidate.loss)}</td>
              <td>{candidate.folds}</td>
              <td data-text>{STANDING_WORDS[candidate.standing]}</td>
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
