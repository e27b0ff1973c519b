import { rounded } from './words';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const [MOST_DECIMALS, MOST_DIGITS] = [6, 7];

const order = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** "1.9e−26" as it is printed in a paper. */
export function withPowerOfTen(text: string): string {
  return text.replace(/e([+−])(\d+)$/, (_, sign: string, digits: string) => {
    const raised = [...digits].map((digit) => SUPERSCRIPTS[Number(digit)]).join('');
    return ` × 10${sign === '−' ? '⁻' : ''}${raised}`;
  });
}

export function formatNumber(value: number, digits = 3): string {
  if (Math.abs(value) === Infinity) return value < 0 ? '−∞' : '∞';
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value).replace('-', '−');
  return withPowerOfTen(rounded(value, digits));
}

/** Numbers that are read together, such as an interval, with enough digits to show how they differ. */
export function formatTogether(values: readonly number[]): string[] {
  const measured = values.filter((value) => Number.isFinite(value) && !Number.isInteger(value));
  const [low, high] = [Math.min(...measured), Math.max(...measured)];
  const top = order(Math.max(high, -low));
  const last = Math.max(top - 8, Math.min(top - 2, high > low ? order(high - low) - 1 : top));
  return values.map((value) => formatNumber(value, Math.max(3, order(value) - last + 1) || 3));
}

export function withDecimals(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  const size = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(size) > 0 ? `−${size}` : size;
}

/**
 * The decimals for rows of numbers, such as estimates with their intervals. A typical value keeps three digits, each
 * row keeps two, and an interval's ends can be told apart. It is undefined where that would take too many digits.
 */
export function sharedDecimals(rows: readonly number[][]): number | undefined {
  const finite = rows.map((row) => row.filter(Number.isFinite)).filter((row) => row.some(Boolean));
  if (finite.length === 0) return 0;
  const sizes = finite.flatMap((row) => row.filter(Boolean).map(Math.abs)).sort((a, b) => a - b);
  const spans = finite.map((row) => Math.max(...row) - Math.min(...row) || Math.abs(row[0]));
  const decimals = spans.reduce(
    (most, span) => Math.max(most, 1 - order(span)),
    Math.max(0, 2 - order(sizes[sizes.length >> 1])),
  );
  const digits = decimals + order(sizes[sizes.length - 1]) + 1;
  return decimals > MOST_DECIMALS || digits > MOST_DIGITS ? undefined : decimals;
}

/** Numbers in one unit, such as an estimate and its interval, all to the same decimal place. */
export function formatInOneUnit(values: readonly number[]): string[] {
  const shared = values.every(Number.isInteger) ? undefined : sharedDecimals([[...values]]);
  if (shared === undefined) return formatTogether(values);
  // An interval that only just excludes zero must not seem to end there.
  const decimals = Math.min(shared + 2, Math.max(shared, ...values.filter(Boolean).map((value) => -order(value))));
  return values.map((value) => withDecimals(value, decimals));
}
