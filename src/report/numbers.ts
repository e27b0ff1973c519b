import { formatInOneUnit, formatNumber, withPowerOfTen } from '../common/numbers';
import type { Estimate, Result } from '../analysis/types';
import { isAtFloor, pValueFloor } from '../common/limits';
import { count, rounded } from '../common/words';

const SMALLEST_P = 1e-300;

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
      Math.abs(part - Math.round(part)) < 0.05 || part >= 100 ? count(Math.round(part)) : part.toFixed(1),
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
