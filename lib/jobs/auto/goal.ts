// What the user wants from the search, and how candidates stand by it.
import { UsageError } from "../../base/errors.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import { keptCount } from "../../methods/params.ts";
import type { Recipe } from "./recipe.ts";
import type { AutoCandidate, Fault, Standing } from "./summary.ts";

export interface GoalOptions {
  /** The points of the measure that may be lost. Default 1, or no limit where `keep` is given. */
  maxLoss?: number;
  /** The most rows to keep, as a count or a share. The search then looks for the best set of that size. */
  keep?: number;
}

/** A candidate as the search holds it. */
export interface Trial extends Omit<AutoCandidate, "pareto" | "standing"> {
  recipe: Recipe;
  /** The standard error of `loss`. */
  noise: number;
  /** The most rows that any fold kept. */
  mostRows: number;
  fault: Fault | null;
}

/** A result that meets the goal with room to spare is preferred to a narrow pass, up to this many times its size. */
const PRICE_OF_SAFETY = 2;

export class Goal {
  readonly maxLoss: number;
  readonly keep: number | null;
  /** The most rows that the result may have. */
  readonly mostRows: number;

  constructor(
    { maxLoss, keep }: GoalOptions,
    private readonly rows: number,
  ) {
    if (maxLoss !== undefined && !(typeof maxLoss === "number" && maxLoss >= 0 && maxLoss <= 100)) {
      throw new UsageError(`The loss that is allowed must be from 0 to 100 points, not ${maxLoss}.`);
    }
    if (keep !== undefined && !(keep > 0 && (keep < 1 || Number.isInteger(keep)))) {
      throw new UsageError(`The size to keep must be a whole number of rows, or a share such as 0.05, not ${keep}.`);
    }
    this.maxLoss = maxLoss ?? (keep === undefined ? 1 : Infinity);
    this.keep = keep ?? null;
    this.mostRows = keep === undefined ? rows : keptCount(keep, rows);
  }

  /** By how many rows it would be too large when fitted on all rows. */
  excess({ recipe, mostRows, reduction }: Trial): number {
    const isCounted = recipe.keep !== null && recipe.keep >= 1;
    return Math.max(0, (isCounted ? mostRows : Math.floor((this.rows * (100 - reduction)) / 100)) - this.mostRows);
  }

  allows(loss: number): boolean {
    return loss <= this.maxLoss + 1e-9;
  }

  meets(trial: Trial): boolean {
    return (
      !trial.dropped && !trial.fault && keptShare(trial) < 100 && this.excess(trial) === 0 && this.allows(trial.loss)
    );
  }

  /** The smallest of many noisy passes has usually been lucky, which the margin allows for. */
  meetsSafely(trial: Trial): boolean {
    return this.meets(trial) && this.allows(trial.loss + Math.min(trial.noise, this.maxLoss / 2));
  }

  standingOf(trial: Trial): Standing {
    if (keptShare(trial) >= 100) return "all-rows";
    if (this.meets(trial)) return this.meetsSafely(trial) ? "within" : "narrow";
    if (this.excess(trial) > 0) return "too-large";
    if (trial.fault === "guessing") return trial.fault;
    if (!this.allows(trial.loss)) return "too-lossy";
    return trial.fault ?? "stopped";
  }

  /** The winner so far or, where none meets the goal, the nearest. Undefined while nothing has been reduced. */
  leader(trials: readonly Trial[]): Trial | undefined {
    const reducing = trials.filter((trial) => keptShare(trial) < 100);
    const nearest = least(reducing, (trial) => [
      this.excess(trial),
      Number(trial.dropped),
      Number(!this.meets(trial)),
      Number(trial.fault !== null),
      trial.loss,
      keptShare(trial),
    ]);
    if (this.keep !== null) return nearest;
    const bySize = (trial: Trial): number[] => [keptShare(trial), trial.loss];
    const smallest = least(
      reducing.filter((trial) => this.meets(trial)),
      bySize,
    );
    if (!smallest) return nearest;
    const safest = least(
      reducing.filter((trial) => this.meetsSafely(trial)),
      bySize,
    );
    return safest && keptShare(safest) <= PRICE_OF_SAFETY * keptShare(smallest) ? safest : smallest;
  }

  /** The percentage of the cells that a candidate must stay under to take the lead. */
  sizeToBeat(leader: Trial | undefined): number {
    if (this.keep !== null || !leader || !this.meets(leader)) return Infinity;
    return keptShare(leader) * (this.meetsSafely(leader) ? 1 : PRICE_OF_SAFETY);
  }

  /** The loss that a candidate must stay under to take the lead. */
  lossToBeat(leader: Trial | undefined): number {
    if (!leader || leader.fault || this.excess(leader) > 0) return Infinity;
    return this.keep === null ? Math.max(this.maxLoss, leader.loss) : leader.loss;
  }
}

/** The item with the smallest key, later entries of a key breaking ties; the first among equals. */
export function least<T>(items: readonly T[], keyOf: (item: T) => number[]): T | undefined {
  const order = (a: T, b: T): number => {
    const other = keyOf(b);
    return (
      keyOf(a)
        .map((value, place) => value - other[place])
        .find((gap) => Math.abs(gap) > 1e-9) ?? 0
    );
  };
  return items.toSorted(order)[0];
}
