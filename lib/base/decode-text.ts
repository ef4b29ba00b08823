export function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : null;
}

/** Digits and delimiters in UTF-16 have a zero for every other byte. */
export function unmarkedUtf16(bytes: Uint8Array): string | null {
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) <= head.length / 4 || Math.min(even, odd) > head.length / 50) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The text of a pipeline or model file: UTF-8, or UTF-16 as Windows PowerShell writes it. */
export function decodeText(input: ArrayBuffer | ArrayBufferView): string {
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  return new TextDecoder(markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? "utf-8").decode(bytes);
}
