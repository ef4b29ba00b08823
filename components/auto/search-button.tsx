import { WandSparkles } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { useData } from "../data/data-store.ts";
import { Button } from "../ui/button.tsx";
import { lazyPart } from "../ui/lazy-part.tsx";
import { useSearch } from "./search-store.ts";

const SearchDialog = lazyPart(async () => (await import("./search-dialog.tsx")).SearchDialog);

/** The search needs class labels or targets, so other data has no such button. */
export function SearchButton(): ReactNode {
  const open = useData((state) => state.open);
  const progress = useSearch(({ search }) => search?.progress ?? null);
  const [shown, setShown] = useState(false);
  if (!open || open.summary.classes.length + open.summary.targets.length === 0) return null;
  return (
    <>
      <Button icon={WandSparkles} onClick={() => setShown(true)}>
        {progress === null ? "Find the best pipeline" : `Searching, ${Math.round(100 * progress)}%`}
      </Button>
      <Suspense>{shown && <SearchDialog {...open} onClose={() => setShown(false)} />}</Suspense>
    </>
  );
}
