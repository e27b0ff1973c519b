import { percent, rounded } from '../../../common/words';

export function levelOf(alpha: number): string {
  return percent(1 - alpha, 6);
}

/** An estimate with its interval, to as many digits as tell the ends apart. */
export function withInterval(estimate: number, [low, high]: [number, number], alpha: number): string {
  const resolution = Math.ceil(Math.log10(Math.abs(estimate) / (high - low))) + 2;
  const digits = Number.isFinite(resolution) ? Math.min(12, Math.max(3, resolution)) : 3;
  return `${rounded(estimate, digits)} (${levelOf(alpha)} interval ${rounded(low, digits)} to ${rounded(high, digits)})`;
}

/** The two verdicts about a finding, which is written as it would stand in mid-sentence. */
export function verdictsOn(finding: string): [reject: string, accept: string] {
  return [`${finding[0].toUpperCase()}${finding.slice(1)}.`, `There is no evidence that ${finding}.`];
}
