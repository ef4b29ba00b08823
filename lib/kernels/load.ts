import { isShared } from "../base/shared-memory.ts";
import { kernelMemory } from "./heap.ts";

/** A module's import section, which holds only the memory: 15 bytes, ending in "no upper limit" and the lower one. */
const IMPORTS = "\x02\x0f\x01\x03env\x06memory\x02\x00";

/**
 * Returns a getter for the exports of a generated module, which is compiled on first use. Given a memory that another
 * thread has lent, it makes an instance that works there, with module state of its own.
 */
export function lazyKernels<Exports>(base64: string): (lent?: WebAssembly.Memory) => Exports {
  const modules = new Map<boolean, WebAssembly.Module>();
  let own: Exports | undefined;
  const instantiate = (memory: WebAssembly.Memory): Exports => {
    const shared = isShared(memory.buffer);
    const module = modules.get(shared) ?? compile(atob(base64), shared);
    modules.set(shared, module);
    return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
  };
  return (lent) => {
    if (lent) return instantiate(lent);
    own ??= instantiate(kernelMemory());
    return own;
  };
}

/** A module must say whether its memory is shared, and if so give an upper limit. The rest of the two forms is the same. */
function compile(binary: string, shared: boolean): WebAssembly.Module {
  const end = binary.indexOf(IMPORTS) + IMPORTS.length;
  const sharedImports = `\x02\x12${IMPORTS.slice(2, -1)}\x03${binary[end]}\xff\xff\x03`;
  const form = shared ? binary.slice(0, end - IMPORTS.length) + sharedImports + binary.slice(end + 1) : binary;
  return new WebAssembly.Module(Uint8Array.from(form, (letter) => letter.charCodeAt(0)));
}
