import { memo, type ReactNode, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import { LEAGUE_PURPOSES, type LeaguePurpose, type LeagueTable, type Standing } from "../../lib/evaluation/league.ts";
import { TradeoffChart } from "../charts/tradeoff-chart.tsx";
import type { TradeoffPoint } from "../charts/tradeoff-marks.tsx";
import { Segmented } from "../ui/fields.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import { Card, Row } from "../ui/layout.tsx";
import { groupWords, type LeagueView, PURPOSE_WORDS } from "./league-view.ts";
import styles from "./methods.module.css";
import { StandingsTable } from "./standings-table.tsx";

interface LeagueProps {
  league: LeagueView;
  onLookUp(id: string): void;
}

const inWords = new Intl.ListFormat("en-GB");

export const League = memo(function League({ league, onLookUp }: LeagueProps): ReactNode {
  const [purpose, setPurpose] = useState<LeaguePurpose>("model");
  const [group, setGroup] = useState<string | null>(null);
  const table = (league.groups.find(({ id }) => id === group)?.tables ?? league.overall)[purpose];
  const ahead = table.standings.filter(({ score, random }) => score > random).length;
  const tuning = league.groups.map((each) => `${inWords.format(each.tuned)} on the ${groupWords(each)}`);

  return (
    <Card id="league" aria-labelledby="league-title" className={styles.league}>
      <Row className={styles.leagueHead}>
        <h2 id="league-title">Which method wins where?</h2>
        <Row>
          <Segmented<LeaguePurpose>
            label="Purpose"
            value={purpose}
            options={LEAGUE_PURPOSES.map((value) => ({ value, label: PURPOSE_WORDS[value].title }))}
            onChange={setPurpose}
          />
          <Segmented<string | null>
            label="Data sets"
            value={group}
            options={[
              { value: null, label: "All sets" },
              ...league.groups.map((each) => ({ value: each.id, label: groupWords(each) })),
            ]}
            onChange={setGroup}
          />
        </Row>
      </Row>
      <p aria-live="polite">
        Means over {countOf(table.sets, "set")} of {PURPOSE_WORDS[purpose].scored}. {ahead} of {table.standings.length}{" "}
        methods beat as many random rows. All rows give {formatPercent(table.full, 1)}, and guessing{" "}
        {formatPercent(table.guess, 1)}.
      </p>
      <div className={styles.leagueBody}>
        <TradeoffChart points={pointsOf(table, purpose)} measure="accuracy" height="24rem" />
        <StandingsTable standings={table.standings} onLookUp={onLookUp} />
      </div>
      <p className={styles.small}>
        Every method ran at its defaults, after <code>{league.scaling}</code>, on one split of each set. “Lead” is over
        the mean of {league.draws} random samples of its size. Pith’s own methods were tuned on these very sets, which
        flatters them: {tuning.join("; ")}. Made by <code>{league.command}</code>.
      </p>
    </Card>
  );
});

function pointsOf({ standings, full, sets }: LeagueTable, purpose: LeaguePurpose): TradeoffPoint[] {
  const pair = ({ method, rule, size, score, random, wins, beatenBy }: Standing): TradeoffPoint[] => [
    {
      title: rule && rule !== method ? `${method} | ${rule}` : method,
      kind: "pipeline",
      size,
      value: score,
      onFront: beatenBy === null,
      details: [
        `${formatPercent(score, 1)} with ${formatPercent(size, 1)} of the rows`,
        `${formatDifference(score - random, 1)} on random rows; ahead on ${wins} of ${countOf(sets, "set")}`,
      ],
    },
    {
      title: `As many random rows as ${method}`,
      kind: "random",
      size,
      value: random,
      onFront: false,
      details: [formatPercent(random, 1)],
    },
  ];
  const title = purpose === "model" ? "1-NN" : "forest";
  return [
    ...standings.flatMap(pair),
    { title, kind: "full", size: 100, value: full, onFront: false, details: [`${formatPercent(full, 1)} on all rows`] },
  ];
}
