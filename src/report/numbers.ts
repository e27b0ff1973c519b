import type { Estimate, Result } from '../analysis/types';
import { isAtFloor, pValueFloor } from '../common/limits';
import { count, rounded } from '../common/words';

const SMALLEST_P = 1e-300;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const [MOST_DECIMALS, MOST_DIGITS] = [6, 7];

const order = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** "1.9e−26" as it is printed in a paper. */
function withPowerOfTen(text: string): string {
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
  const decimals = values.every(Number.isInteger) ? undefined : sharedDecimals([[...values]]);
  return decimals === undefined ? formatTogether(values) : values.map((value) => withDecimals(value, decimals));
}

/** Such as "4.2 (3.1 to 5.0)". */
export function formatEstimate({ estimate, low, high }: Estimate): string {
  if (low === undefined || high === undefined) return formatNumber(estimate);
  const [middle, from, to] = formatInOneUnit([estimate, low, high]);
  return `${middle} (${from} to ${to})`;
}

export function formatStatistic(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 0.1)) return withPowerOfTen(rounded(value, 2));
  return value.toFixed(2).replace('-', '−');
}

export function formatDf(df: NonNullable<Result['df']>): string {
  const parts = [df]
    .flat()
    .map((part) =>
      Math.abs(part - Math.round(part)) < 1e-6 || part >= 100 ? count(Math.round(part)) : part.toFixed(1),
    );
  return `${parts.join(' and ')} df`;
}

/** Two significant digits, or more where rounding would carry the p-value across `alpha`. */
export function formatPValue(p: number, alpha = 0.05): string {
  if (p < SMALLEST_P) return '< 10⁻³⁰⁰';
  let digits = 2;
  while (digits < 8 && Math.sign(Number(p.toPrecision(digits)) - alpha) !== Math.sign(p - alpha)) digits++;
  return withPowerOfTen(rounded(Number(p.toPrecision(digits)), digits));
}

/** The least p-value that the replicates can give is printed as an upper bound, so it is rounded up. */
function formatFloor(p: number): string {
  const step = 10 ** (Math.floor(Math.log10(p)) - 1);
  const bound = Math.ceil(p / step - 1e-9) * step;
  return `≤ ${withPowerOfTen(rounded(bound, 2).replace(/\.?0(?=e|$)/, ''))}`;
}

export function formatPCell({ pValue, atFloor }: { pValue: number; atFloor?: boolean }, alpha?: number): string {
  return atFloor ? formatFloor(pValue) : formatPValue(pValue, alpha);
}

/** No replicate was as extreme as the data, so the p-value is the least that they can give. */
export function atFloor({ pValue, replicates }: Result): boolean {
  return isAtFloor(pValue, pValueFloor(replicates));
}

/** Such as "p = 0.03", or "p ≤ 0.0005" for a bound. */
export function statedP(cell: { pValue: number; atFloor?: boolean }, alpha?: number): string {
  return `p ${cell.atFloor || cell.pValue < SMALLEST_P ? '' : '= '}${formatPCell(cell, alpha)}`;
}

export function formatP(result: Result): string {
  return statedP({ pValue: result.pValue, atFloor: atFloor(result) }, result.alpha);
}

export function formatAsymptoticP({ asymptoticPValue, alpha }: Result): string {
  return `asymptotic ${statedP({ pValue: asymptoticPValue }, alpha)}`;
}
