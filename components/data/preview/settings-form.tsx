import type { ReactNode } from "react";
import type { Preview } from "../../../lib/formats/preview.ts";
import type { ReadFormat, ReadOptions, ReadSettings } from "../../../lib/formats/read-options.ts";
import { CommitInput, Field, type Option, Select } from "../../ui/fields.tsx";
import { FieldGrid } from "../../ui/layout.tsx";
import { toast } from "../../ui/toasts.tsx";

export interface PreviewProps {
  preview: Preview;
  options: ReadOptions;
  onChange(options: ReadOptions): void;
}

type Choices = [value: string | number | boolean, label: string][];

const FORMAT_TITLES: Record<ReadFormat, string> = {
  csv: "Delimited text",
  ucr: "UCR (label first)",
  arff: "ARFF",
  keel: "KEEL",
  libsvm: "LIBSVM",
  xlsx: "Excel",
  mat: "MATLAB",
  parquet: "Parquet",
  numpy: "NumPy",
};
const ENCODINGS = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "shift_jis",
  "gb18030",
];
const MARK_TITLES: Record<string, string> = {
  ",": "Comma",
  ";": "Semicolon",
  "\t": "Tab",
  " ": "Space",
  "|": "Bar",
  ":": "Colon",
  ".": "Point",
  "'": "Apostrophe",
  "": "None",
};
const QUOTES: Choices = [
  ['"', "Double"],
  ["'", "Single"],
  ["", "None"],
];

const marks = (...values: string[]): Choices => values.map((value) => [value, MARK_TITLES[value]]);
const names = (values: string[]): Choices => values.map((value) => [value, value]);

/** Only the settings that mean something for this file's format. */
export function SettingsForm({ preview, options, onChange }: PreviewProps): ReactNode {
  const current: ReadOptions = { ...preview.settings, ...options };
  // The user's choices of columns go by name, and another layout has other names.
  const { label, targets, ignore, features, fold, types, ...settings } = options;

  function choice(name: keyof ReadSettings, title: string, choices: Choices, keepsColumns = false): ReactNode {
    const value = current[name] as Choices[number][0] | undefined;
    if (value === undefined && (choices.length === 0 || !["format", "entry", "sheet", "quote"].includes(name)))
      return null;
    const listed: Option<typeof value>[] = choices.map(([value, label]) => ({ value, label }));
    if (!listed.some((option) => option.value === value))
      listed.unshift({ value, label: String(value ?? "Automatic") });
    const base = name === "entry" || name === "format" ? { entry: options.entry } : keepsColumns ? options : settings;
    return (
      <Field label={title}>
        {(attributes) => (
          <Select
            {...attributes}
            value={value}
            options={listed}
            onChange={(next) => onChange({ ...base, [name]: next })}
          />
        )}
      </Field>
    );
  }

  function text(title: string, value: string, placeholder: string, onCommit: (text: string) => void): ReactNode {
    return (
      <Field label={title}>
        {(attributes) => <CommitInput {...attributes} {...{ value, placeholder, onCommit }} />}
      </Field>
    );
  }

  function setImage(shape: string): void {
    const [, height, width] = /^\s*(\d+)\s*[x×*]\s*(\d+)\s*$/i.exec(shape) ?? [];
    if (height) onChange({ ...options, image: { height: Number(height), width: Number(width), order: image?.order } });
    else if (shape.trim() === "") onChange({ ...options, image: null });
    else toast("Write the image shape as height x width, such as 28x28.", "warning");
  }

  const { image, skipLines, missing } = current;
  return (
    <FieldGrid>
      {preview.entries.length > 1 && choice("entry", "File", names(preview.entries))}
      {choice("format", "Format", Object.entries(FORMAT_TITLES))}
      {choice("sheet", "Sheet", names(preview.sheets))}
      {choice("encoding", "Encoding", names(ENCODINGS))}
      {choice("delimiter", "Delimiter", marks(",", ";", "\t", " ", "|", ":"))}
      {current.delimiter !== undefined && choice("quote", "Quotes", QUOTES, true)}
      {choice("decimal", "Decimal mark", marks(".", ","), true)}
      {choice("thousands", "Thousands", marks("", ",", ".", " ", "'"), true)}
      {choice("header", "First row", [
        [true, "Column names"],
        [false, "Data"],
      ])}
      {skipLines !== undefined &&
        text("Skip lines", String(skipLines), "0", (lines) => onChange({ ...settings, skipLines: Number(lines) }))}
      {missing !== undefined &&
        text("Missing values", missing.join(", "), "Only empty cells", (list) =>
          onChange({ ...options, missing: list.split(",").flatMap((marker) => marker.trim() || []) }),
        )}
      {text("Image shape", image ? `${image.height}x${image.width}` : "", "Such as 28x28", setImage)}
      {image && (
        <Field label="Pixel order">
          {(attributes) => (
            <Select
              {...attributes}
              value={image.order ?? "row"}
              options={
                [
                  { value: "row", label: "Row by row" },
                  { value: "column", label: "Column by column" },
                ] as const
              }
              onChange={(order) => onChange({ ...options, image: { ...image, order } })}
            />
          )}
        </Field>
      )}
    </FieldGrid>
  );
}
