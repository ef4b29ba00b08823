import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import { IconButton } from "../ui/button.tsx";

/** One page of the columns, and the controls that turn it. With a single page there are none. */
export function useColumnPage(columns: readonly number[], size: number): [number[], ReactNode] {
  const [turned, setTurned] = useState(0);
  const last = Math.max(0, Math.ceil(columns.length / size) - 1);
  const page = Math.min(turned, last);
  const shown = columns.slice(page * size, (page + 1) * size);
  const controls = last > 0 && (
    <>
      <span className="muted">
        Columns {formatCount(page * size + 1)}–{formatCount(page * size + shown.length)} of{" "}
        {formatCount(columns.length)}
      </span>
      <IconButton
        label="Earlier columns"
        icon={ChevronLeft}
        disabled={page === 0}
        onClick={() => setTurned(page - 1)}
      />
      <IconButton
        label="Later columns"
        icon={ChevronRight}
        disabled={page === last}
        onClick={() => setTurned(page + 1)}
      />
    </>
  );
  return [shown, controls];
}
