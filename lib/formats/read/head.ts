import type { ColumnType } from "../../data/table.ts";

/** A column as the file introduces it. */
export interface Head {
  name: string;
  /** Guessed from the cells, where it is not given. */
  type?: ColumnType;
  /** Not numbers, whatever the cells look like. Which other type it has is guessed. */
  isWords?: boolean;
}
