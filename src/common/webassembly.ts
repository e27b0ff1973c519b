import { InputError } from './input-error';

const PAGE_BYTES = 2 ** 16;
const compiled = new WeakMap<BufferSource, WebAssembly.Module>();

/**
 * A new instance of a kernel, which is compiled on first use, with at least `size` bytes of memory. That memory never
 * grows: growing detaches a buffer, after which V8 checks every access to every typed array, in the whole thread.
 */
export function startKernel<Exports>(
  code: BufferSource,
  size: number,
  imports?: WebAssembly.Imports,
): { exports: Exports; buffer: ArrayBuffer } {
  const module = compiled.get(code) ?? new WebAssembly.Module(code);
  compiled.set(code, module);
  const memory = newMemory(Math.ceil(size / PAGE_BYTES));
  const { exports } = new WebAssembly.Instance(module, { ...imports, env: { memory } });
  return { exports: exports as Exports, buffer: memory.buffer };
}

/** V8 reports a refusal as a `RangeError`, which says little. */
function newMemory(pages: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: pages });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      'WebAssembly could not get its memory. It reserves far more address space than it uses, so lift any "ulimit -v", or set NODE_OPTIONS=--disable-wasm-trap-handler.',
    );
  }
}
