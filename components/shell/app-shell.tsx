"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { MethodInfo } from "../../lib/methods/catalog.ts";
import { DataDialogs } from "../data/data-dialogs.tsx";
import { DropAnywhere } from "../data/drop-anywhere.tsx";
import { startSession } from "../storage/session.ts";
import { Toasts } from "../ui/toasts.tsx";
import styles from "./app-shell.module.css";
import { CatalogContext } from "./catalog.ts";
import { Header } from "./header.tsx";
import { followSystemTheme } from "./theme.ts";

export function AppShell({ methods, children }: { methods: readonly MethodInfo[]; children: ReactNode }): ReactNode {
  // Until the scripts have taken over the prerendered page, a click would be lost.
  const [live, setLive] = useState(false);
  useEffect(() => {
    setLive(true);
    void startSession();
    return followSystemTheme();
  }, []);
  return (
    <CatalogContext value={methods}>
      <a href="#main" className={styles.skip}>
        Skip to the content
      </a>
      <Header />
      <main id="main" inert={!live}>
        {children}
      </main>
      <DataDialogs />
      <DropAnywhere />
      <Toasts />
    </CatalogContext>
  );
}
