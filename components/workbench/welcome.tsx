import type { ReactNode } from "react";
import { DataChooser } from "../data/data-chooser.tsx";
import { useMethods } from "../shell/catalog.ts";
import styles from "./welcome.module.css";

export function Welcome(): ReactNode {
  const methodCount = useMethods().length;
  return (
    <div className={styles.welcome}>
      <div className={styles.pitch}>
        <h1>Keep the rows that matter</h1>
        <p className="muted">
          Pith makes a data set smaller, in rows and in columns, with any of {methodCount} methods, and shows what that
          costs in accuracy. It all runs in this browser: your data is sent nowhere.
        </p>
      </div>
      <DataChooser />
    </div>
  );
}
