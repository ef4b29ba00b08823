"use client";

import { type ReactNode, useEffect, useState } from "react";
import { useData } from "../data/data-store.ts";
import { startSession } from "../storage/session.ts";
import { Busy } from "../ui/progress.tsx";
import { Bench } from "./bench.tsx";
import { followLink } from "./follow-link.ts";
import { useGalleryHistory } from "./history.ts";
import styles from "./welcome.module.css";
import { Welcome } from "./welcome.tsx";

export function Workbench(): ReactNode {
  const open = useData((state) => state.open);
  const [ready, setReady] = useState(false);
  useEffect(() => {
    void startSession()
      .then(() => followLink(location.search))
      .then(() => setReady(true));
  }, []);
  useGalleryHistory(ready);

  if (ready) return open ? <Bench {...open} /> : <Welcome />;
  return (
    <div className={styles.starting}>
      <Busy>Starting</Busy>
      <noscript>Pith computes in your browser, and needs JavaScript for that.</noscript>
    </div>
  );
}
