/** A count with thousands separators, the same in every locale. */
export function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

export function quoted(name: string): string {
  return `"${name}"`;
}

/** "a", "a and b", "a, b and c"; past `most` items, the rest are counted. */
export function listed(items: readonly string[], word = 'and', most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most), `${count(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${word} ${shown.at(-1)}`;
}

/** A number for people: `digits` significant digits, but never fewer than its whole part has. */
export function rounded(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  const extreme = size < 1e-4 || size >= 1e9;
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  return (extreme ? value.toExponential(digits - 1) : value.toFixed(decimals)).replaceAll('-', '−');
}

export function percent(share: number, decimals = 1): string {
  return `${Number((100 * share).toFixed(decimals))}%`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** Such as `"a", "b" and 3 more`. */
export function quotedList(names: readonly string[], most = 6, word = 'and'): string {
  return listed(names.map(quoted), word, most);
}
