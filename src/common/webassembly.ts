import { InputError } from './input-error';

const compiled = new WeakMap<BufferSource, WebAssembly.Module>();

/** Runs a step that takes WebAssembly memory. V8 reports a refusal as a `RangeError`, which says little. */
function withWebAssemblyMemory<T>(take: () => T): T {
  try {
    return take();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      'WebAssembly could not get its memory. It reserves far more address space than it uses, so lift any "ulimit -v", or set NODE_OPTIONS=--disable-wasm-trap-handler.',
    );
  }
}

/** The exports of a new instance of a kernel, which is compiled on first use. */
export function startKernel<Exports>(bytes: BufferSource, imports?: WebAssembly.Imports): Exports {
  const module = compiled.get(bytes) ?? new WebAssembly.Module(bytes);
  compiled.set(bytes, module);
  return withWebAssemblyMemory(() => new WebAssembly.Instance(module, imports)).exports as Exports;
}

/** Adds at least that many bytes. */
export function growMemory(memory: WebAssembly.Memory, bytes: number): void {
  withWebAssemblyMemory(() => memory.grow(Math.ceil(bytes / 2 ** 16)));
}
