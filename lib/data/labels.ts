/** Equal for labels that are the same number, or differ only in case or spacing. */
export function labelKey(label: string): string {
  if (isNumberText(label)) return String(Number(label));
  return label.normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A finite number in plain spelling. Unlike `Number`, it takes neither "" nor "0x10". */
export function isNumberText(text: string): boolean {
  return NUMBER.test(text) && Number.isFinite(Number(text));
}

function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** The order of class codes: by number where all names are numbers, otherwise by code point. */
export function sortClasses(names: readonly string[]): string[] {
  const numeric = names.every(isNumberText);
  return names.toSorted((a, b) => (numeric && Number(a) - Number(b)) || byCodePoint(a, b));
}

/** A growing list of names. A spelling that is new joins the one known name that it is a variant of, if there is one. */
export class NameList {
  readonly names: string[] = [];
  private readonly codes = new Map<string, number>();
  private readonly variants = new Map<string, number[]>();

  constructor(
    known: readonly string[],
    private readonly isExact = false,
  ) {
    for (const name of known) this.add(name);
  }

  codeOf(name: string): number {
    const exact = this.codes.get(name);
    if (exact !== undefined) return exact;
    const alike = !this.isExact && mayMerge(name) ? this.variants.get(labelKey(name)) : undefined;
    if (alike?.length !== 1) return this.add(name);
    this.codes.set(name, alike[0]);
    return alike[0];
  }

  private add(name: string): number {
    const code = this.names.push(name) - 1;
    this.codes.set(name, code);
    const key = labelKey(name);
    this.variants.set(key, [code, ...(this.variants.get(key)?.slice(0, 1) ?? [])]);
    return code;
  }
}

/** In short codes case carries meaning: the letters a and A, the genotypes Aa and AA. */
function mayMerge(name: string): boolean {
  return name.length > 2 || isNumberText(name) || /^no$/i.test(name);
}
