"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { MethodInfo } from "../../lib/methods/catalog.ts";
import { DataDialogs } from "../data/data-dialogs.tsx";
import { DropAnywhere } from "../data/drop-anywhere.tsx";
import { startSession } from "../storage/session.ts";
import { Toasts } from "../ui/toasts.tsx";
import styles from "./app-shell.module.css";
import { prepareBrowser, TOO_OLD } from "./browser-support.ts";
import { CatalogContext } from "./catalog.ts";
import { Header } from "./header.tsx";
import { keepForOffline } from "./offline.ts";
import { followSystemTheme } from "./theme.ts";

export function AppShell({ methods, children }: { methods: readonly MethodInfo[]; children: ReactNode }): ReactNode {
  // Until the scripts have taken over the prerendered page, a click would be lost.
  const [live, setLive] = useState(false);
  useEffect(() => {
    void prepareBrowser().then(() => setLive(true));
    void startSession();
    keepForOffline();
    return followSystemTheme();
  }, []);
  return (
    <CatalogContext value={methods}>
      <a href="#main" className={styles.skip}>
        Skip to the content
      </a>
      <Header />
      <p className={styles.outdated}>{TOO_OLD}</p>
      <main id="main" inert={!live}>
        {children}
      </main>
      <DataDialogs />
      <DropAnywhere />
      {live && <Toasts />}
    </CatalogContext>
  );
}
