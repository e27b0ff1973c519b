export type Vector = ArrayLike<number>;

export function times<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = 0; i < count; i++) items.push(make(i));
  return items;
}

export function zeros(k: number): number[] {
  return times(k, () => 0);
}

export function unitVector(k: number, index: number): number[] {
  return times(k, (j) => (j === index ? 1 : 0));
}

export function sum(values: Vector): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function scaled(a: Vector, factor: number): number[] {
  return times(a.length, (i) => a[i] * factor);
}

/** a + factor·b */
export function added(a: Vector, b: Vector, factor = 1): number[] {
  return times(a.length, (i) => a[i] + factor * b[i]);
}

export function indexOfMax(values: Vector): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** The positions of the `most` largest values, the largest first. */
export function indicesOfLargest(values: readonly number[], most: number): number[] {
  return [...values.keys()].sort((i, j) => values[j] - values[i] || i - j).slice(0, most);
}

/** `dot` for long vectors. Seeing one kind of array only, it compiles to a loop several times as fast. */
export function longDot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** `sum` for long vectors. */
export function longSum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** (value + shift)·factor for a long vector, in place unless `out` is given. */
export function rescale(values: Float64Array, shift: number, factor: number, out = values): Float64Array {
  for (let i = 0; i < values.length; i++) out[i] = (values[i] + shift) * factor;
  return out;
}

/** `added` for long vectors, in place. */
export function addTo(values: Float64Array, others: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] += factor * others[i];
  return values;
}

/** Gram–Schmidt, in place: takes from `vector` its part along each of the orthonormal `basis`. */
export function projectOut(vector: Float64Array, basis: readonly Float64Array[]): void {
  for (const axis of basis) {
    const part = longDot(vector, axis);
    if (part !== 0) addTo(vector, axis, -part);
  }
}
