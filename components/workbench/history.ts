// The gallery and an open data set are two entries in the browser's history, so that Back and Forward move between them.
import { useEffect } from "react";
import { cancelOpening, useData } from "../data/data-store.ts";
import { followLink } from "./follow-link.ts";

function isAtGallery(): boolean {
  return history.state?.gallery === true;
}

/** The first address after the gallery is a new entry. Later ones take its place. */
export function showInAddress(search: string): void {
  try {
    if (isAtGallery()) history.pushState(null, "", search);
    else if (search !== location.search) history.replaceState(null, "", search);
  } catch {
    // Safari refuses more than a hundred changes in a row, as a dragged slider makes. A later one will go through.
  }
}

export function useGalleryHistory(ready: boolean): void {
  const showsGallery = useData(({ open, loading }) => ready && !open && !loading);
  useEffect(() => {
    if (showsGallery) history.replaceState({ gallery: true }, "", location.pathname);
  }, [showsGallery]);

  useEffect(() => {
    const { pathname } = location;
    function follow(): void {
      if (location.pathname !== pathname) return;
      if (isAtGallery()) closeData();
      else if (!useData.getState().open) void followLink(location.search);
    }
    // Back from another page.
    if (isAtGallery() && useData.getState().open) closeData();
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);
}

function closeData(): void {
  cancelOpening();
  useData.setState({ open: null });
}
