import { kernelMemory } from "./heap.ts";

/** Returns a getter for the exports of a generated module, which is compiled on first use. */
export function lazyKernels<Exports>(base64: string): () => Exports {
  let exports: Exports | undefined;
  return () => {
    if (!exports) {
      const memory = kernelMemory();
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      exports = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports as Exports;
    }
    return exports;
  };
}
