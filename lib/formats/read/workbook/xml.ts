import { Parser } from "saxen";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace. `close` gets the text of an element that has no children. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  close?(name: string, text: string): void;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The parser's own decoder cuts code points to 16 bits. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code: string, name: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

export function walkXml(xml: string, { open, close }: XmlVisitor): void {
  if (xml === "") return;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  let text = "";
  parser.on("openTag", (name, attributes) => {
    text = "";
    open?.(local(name), attributes);
  });
  parser.on("text", (part) => {
    text += decodeEntities(part);
  });
  parser.on("cdata", (part) => {
    text += part;
  });
  parser.on("closeTag", (name) => close?.(local(name), text));
  parser.parse(xml);
}

/** Gathers the runs of a string, without the reading aids of Japanese workbooks. */
export class RichText {
  private text = "";
  private isAid = false;

  open(name: string): void {
    if (name === "rPh") this.isAid = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.isAid = false;
    else if (name === "t" && !this.isAid) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescapeText(text);
  }
}

/** Excel spells control characters _x0001_. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))).trim();
}
