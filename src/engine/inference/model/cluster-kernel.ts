import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../../common/monitor';
import { startKernel } from '../../../common/webassembly';
import { spectrum } from '../../numeric/matrix';
import { sum } from '../../numeric/vector';
import { bytes } from './kernel/clusters.wasm';

/** An eigenvalue of I − Z_c′Z_c below this belongs to a direction that the cluster alone decides. */
const ABSENT = 1e-8;
/** The kernel's memory cannot shrink, so past this many bytes it is given up after the job. */
const MOST_KEPT_BYTES = 2 ** 26;
/** Past this many bytes, the arrays that earlier jobs left are forgotten. */
const MOST_RESIDENT_BYTES = 2 ** 24;
const LEAST_BYTES = 2 ** 24;

/** The functions of `kernel/clusters.as.ts`, which are described where they are written. */
type Job =
  'findResiduals' | 'sumResiduals' | 'sumSquares' | 'sumVariance' | 'sumPulls' | 'sumDirection' | 'findLeverages';
type Numbers = Float64Array | Int32Array;

/** Each name is that of a variable of the kernel. */
export interface KernelInputs {
  /** Arrays that never change, so that one copy serves many jobs. */
  fixed: Record<string, Numbers>;
  given: Record<string, Numbers | number>;
}

interface Kernel {
  exports: WebAssembly.Exports;
  buffer: ArrayBuffer;
  /** The addresses of the fixed arrays, which lie before `residentEnd`. */
  resident: WeakMap<Numbers, number>;
  residentEnd: number;
}

let kept: Kernel | undefined;

function newKernel(capacity: number): Kernel {
  const square = (address: number, size: number): Float64Array => new Float64Array(buffer, address, size * size);
  const spectralRoot = (out: number, hat: number, size: number): void =>
    writeInverseRoot(square(out, size), square(hat, size), size);
  const imports = { 'sandwich.as': { checkpoint, spectralRoot } };
  const { exports, buffer } = startKernel<WebAssembly.Exports>(bytes, capacity, imports);
  return { exports, buffer, resident: new WeakMap(), residentEnd: 0 };
}

const aligned = (length: number): number => 16 * Math.ceil(length / 16);

/** A kernel with that many bytes to spare after its fixed arrays. */
function kernelFor(needed: number): Kernel {
  if (needed > MOST_KEPT_BYTES) return newKernel(needed);
  if (!kept || kept.buffer.byteLength < 2 * needed) kept = newKernel(Math.max(LEAST_BYTES, 3 * needed));
  if (kept.residentEnd > Math.min(MOST_RESIDENT_BYTES, kept.buffer.byteLength - needed))
    Object.assign(kept, { resident: new WeakMap(), residentEnd: 0 });
  return kept;
}

/**
 * Runs jobs on some inputs, on areas of that many zeros, and on `unset` areas, which a job writes before it reads them.
 * The areas that it gives back last until the next run.
 */
export function runKernel<Zeroed extends string, Unset extends string = never>(
  jobs: Job[],
  { fixed, given }: KernelInputs,
  zeroed: Record<Zeroed, number>,
  unset?: Record<Unset, number>,
): (area: Zeroed | Unset) => Float64Array {
  const sizes: Record<string, number> = { ...zeroed, ...unset };
  const arrays = [...Object.values(fixed), ...Object.values(given)].filter((value) => typeof value !== 'number');
  const lengths = [...arrays.map(({ byteLength }) => byteLength), ...Object.values(sizes).map((size) => 8 * size)];
  const kernel = kernelFor(sum(lengths.map(aligned)));
  const { exports, buffer } = kernel;
  let end = kernel.residentEnd;
  const reserve = (length: number): number => (end += aligned(length)) - aligned(length);
  const copied = (numbers: Numbers): number => {
    const address = reserve(numbers.byteLength);
    (numbers instanceof Int32Array ? new Int32Array(buffer, address) : new Float64Array(buffer, address)).set(numbers);
    return address;
  };
  const assign = (name: string, value: number): number => ((exports[name] as WebAssembly.Global).value = value);

  for (const [name, numbers] of Object.entries(fixed)) {
    kernel.resident.set(numbers, assign(name, kernel.resident.get(numbers) ?? copied(numbers)));
    kernel.residentEnd = end;
  }
  for (const [name, value] of Object.entries(given)) assign(name, typeof value === 'number' ? value : copied(value));
  const [areasStart, addresses] = [end, new Map<string, number>()];
  for (const [name, size] of Object.entries(sizes)) addresses.set(name, assign(name, reserve(8 * size)));
  new Uint8Array(buffer).fill(0, areasStart, addresses.get(Object.keys(unset ?? {})[0]) ?? end);
  for (const job of jobs) (exports[job] as () => void)();
  return (area) => new Float64Array(buffer, addresses.get(area), sizes[area]);
}

/** (I − H)^−½, with zero in the directions that are absent. */
function writeInverseRoot(out: Float64Array, hat: Float64Array, n: number): void {
  const { values: leverages, vectors } = spectrum(Matrix.from1DArray(n, n, hat));
  out.fill(0);
  vectors.forEach((vector, h) => {
    const factor = 1 - leverages[h] < ABSENT ? 0 : 1 / Math.sqrt(1 - leverages[h]);
    for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) out[a * n + b] += factor * vector[a] * vector[b];
  });
}
