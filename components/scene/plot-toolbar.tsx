import { Map as MapIcon, Play } from "lucide-react";
import type { ReactNode } from "react";
import type { ProjectionKind, Scene } from "../../workers/scene.ts";
import type { SceneMode } from "../plot/layers.ts";
import { useMethod } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { type Option, Segmented, Select } from "../ui/fields.tsx";
import { Row } from "../ui/layout.tsx";
import styles from "./plot-panel.module.css";
import { useShown } from "./view-store.ts";

export interface PlotSettings {
  projection?: ProjectionKind;
  pair?: [string, string];
  mode: SceneMode;
  /** By default they are shown where they are exact. */
  regions?: boolean;
  playing: boolean;
}

interface PlotToolbarProps {
  scene: Scene | null;
  settings: PlotSettings;
  showsRegions: boolean;
  onChange(change: Partial<PlotSettings>): void;
  /** Further buttons. */
  children: ReactNode;
}

const MODES: Option<SceneMode>[] = [
  { value: "before", label: "Before" },
  { value: "after", label: "After" },
  { value: "both", label: "Both" },
];
const MOST_COLUMNS_LISTED = 2000;

export function PlotToolbar({ scene, settings, showsRegions, onChange, children }: PlotToolbarProps): ReactNode {
  const { summary, last } = useShown();
  const method = useMethod(last?.report.method);
  const hasClasses = summary.classes.length > 0;
  const projections: Option<ProjectionKind>[] = [
    { value: "pca", label: "Principal components" },
    { value: "lda", label: "Class-separating (LDA)", disabled: !hasClasses },
    { value: "umap", label: "UMAP" },
    { value: "columns", label: "Two columns" },
  ];
  const pair = scene && scene.columns.length > 2 ? scene.pair : null;
  const columns = [...new Set([...(scene?.columns.slice(0, MOST_COLUMNS_LISTED) ?? []), ...(pair ?? [])])];
  return (
    <Row>
      <Select
        aria-label="Projection"
        value={settings.projection ?? scene?.projection ?? "pca"}
        options={projections}
        onChange={(projection) => onChange({ projection })}
      />
      {pair &&
        ["Horizontal column", "Vertical column"].map((label, axis) => (
          <Select
            key={label}
            aria-label={label}
            className={styles.column}
            value={pair[axis]}
            options={columns.map((name) => ({ value: name, label: name }))}
            onChange={(name) => onChange({ pair: axis === 0 ? [name, pair[1]] : [pair[0], name] })}
          />
        ))}
      <Segmented
        label="Rows shown"
        value={settings.mode}
        options={MODES}
        onChange={(mode) => onChange({ mode, playing: false })}
      />
      <span className={styles.gap} />
      {hasClasses && (
        <Button
          variant="quiet"
          icon={MapIcon}
          aria-pressed={showsRegions}
          onClick={() => onChange({ regions: !showsRegions, playing: false })}
        >
          Regions
        </Button>
      )}
      {method?.playable && (
        <Button
          variant="quiet"
          icon={Play}
          aria-pressed={settings.playing}
          onClick={() => onChange({ playing: !settings.playing })}
        >
          Play {method.id}
        </Button>
      )}
      {children}
    </Row>
  );
}
