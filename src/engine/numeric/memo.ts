/** Keeps the most recently used values, by name. */
export class Memo {
  private readonly kept = new Map<string, unknown>();

  constructor(private readonly capacity = Infinity) {}

  /** A name must always be asked for with the same kind of value. */
  get<T>(name: string, compute: () => T): T {
    const value = this.kept.has(name) ? (this.kept.get(name) as T) : compute();
    this.kept.delete(name);
    this.kept.set(name, value);
    if (this.kept.size > this.capacity) this.kept.delete(this.kept.keys().next().value as string);
    return value;
  }
}

export function lazy<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
