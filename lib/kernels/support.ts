// Small and without imports, so that the page can ask before it loads anything else.

/** A module with one function, which runs one SIMD instruction. */
const SIMD_PROBE = "\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x03\x02\x01\0\x0a\x09\x01\x07\0\x41\0\xfd\x0f\x1a\x0b";

/** What the kernels need and this engine lacks, as a message. Null if they can run. */
export function missingForKernels(): string | null {
  const isBrowser = "location" in globalThis;
  if (typeof WebAssembly === "undefined") {
    return `Pith needs WebAssembly, which is switched off here. ${
      isBrowser
        ? "Except this site from the browser's lockdown or enhanced security mode."
        : "Run Node without --jitless."
    }`;
  }
  if (WebAssembly.validate(Uint8Array.from(SIMD_PROBE, (letter) => letter.charCodeAt(0)))) return null;
  return (
    `Pith needs WebAssembly's SIMD instructions, which are missing here. They take ${isBrowser ? "a browser from 2023 or later and " : ""}` +
    "a processor with SSE4.1 or NEON. A virtual machine may have to be set to pass those on."
  );
}
