import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { formatTable, TABLE_FORMATS, type TextTable } from "../../lib/evaluation/tables/format-table.ts";
import { saveFile } from "../ui/files.ts";
import { Menu } from "../ui/menu.tsx";

const FILES = {
  csv: { title: "CSV", extension: "csv" },
  markdown: { title: "Markdown", extension: "md" },
  latex: { title: "LaTeX", extension: "tex" },
};

/** Saves a table, under `name`, in any of the text formats. */
export function ExportMenu({ name, table }: { name: string; table(): TextTable }): ReactNode {
  return (
    <Menu
      variant="quiet"
      icon={Download}
      aria-label={`Export the ${name}`}
      items={TABLE_FORMATS.map((format) => ({
        label: `Export as ${FILES[format].title}`,
        onSelect: () => saveFile(`${name}.${FILES[format].extension}`, formatTable(table(), format)),
      }))}
    >
      Export
    </Menu>
  );
}
