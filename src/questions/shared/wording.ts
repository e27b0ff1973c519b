import { formatInOneUnit } from '../../common/numbers';
import { isAtFloor } from '../../common/limits';
import { count, listed, percent, plural, quoted, rounded } from '../../common/words';
import type { IntervalEstimate } from '../../engine/estimators/inversion';
import type { Tails } from '../../engine/scores/tails';
import type { TestData } from '../../engine/tests/framework/test';
import type { EstimateTable } from './figure';

type Interval = IntervalEstimate['interval'];
type Cell = EstimateTable['rows'][number][number];

/** A table of more columns lists the strongest. The result's `estimates` hold them all. */
export const MOST_TABLE_ROWS = 30;

export function levelOf(alpha: number): string {
  return percent(1 - alpha, 6);
}

/** An estimate with its interval, all to one decimal place. `between` stands before the interval. */
export function withInterval(estimate: number, [low, high]: Interval, alpha: number, between = ''): string {
  if (low === null || high === null)
    return `${rounded(estimate)}${between} (too few rows for a ${levelOf(alpha)} interval)`;
  const [middle, from, to] = formatInOneUnit([estimate, low, high]);
  return `${middle}${between} (${levelOf(alpha)} interval ${from} to ${to})`;
}

/** The two verdicts about a finding, which is written as it would stand in mid-sentence. */
export function verdictsOn(finding: string): [reject: string, accept: string] {
  return [`${finding[0].toUpperCase()}${finding.slice(1)}.`, `There is no evidence that ${finding}.`];
}

export function intervalCells([low, high]: Interval): Cell[] {
  return [low ?? '−∞', high ?? '∞'];
}

/** `floor` is the smallest p-value that the replicates allow. */
export function pValueCell(pValue: number, floor: number): Cell {
  return { pValue, atFloor: isAtFloor(pValue, floor) };
}

/** Some columns as the subject of a sentence, with its verb: `"a" is`, `"a" and "b" are`. */
export function columnsThat(names: string[], one: string, many: string): string {
  return `${listed(names.map(quoted), 'and', 4)} ${names.length === 1 ? one : many}`;
}

export function tailsInWords(density: Tails['density']): string {
  return {
    normal: 'close to normal',
    'powerexp:3': 'lighter than normal',
    't:8': 'a little heavier than normal',
    't:5': 'heavier than normal',
    't:3': 'heavy',
    't:1': 'very heavy',
  }[density];
}

/** A score's name in running text. */
export function scoreInWords(score: string | string[]): string {
  if (Array.isArray(score)) return `scores ${score.join(', ')}`;
  const names: Record<string, string> = {
    vdw: 'normal',
    wilcoxon: 'Wilcoxon',
    spearman: 'Spearman',
    laplace: 'Laplace',
  };
  return `${names[score] ?? score.replace(/^t:(.*)/, 'Student t($1)')} scores`;
}

/** Such as "40 pairs, 26 with no change". Undefined where all of them changed. */
export function countWithUnchanged(n: number, unchanged: number, noun: string): string | undefined {
  return unchanged > 0 ? `${plural(n, noun)}, ${count(unchanged)} with no change` : undefined;
}

/** Such as "72 rows in 6 clusters". Undefined without clusters. */
export function countWithClusters({ sample, design }: TestData): string | undefined {
  return design?.clusters && `${plural(sample.n, 'row')} in ${plural(design.clusters.names.length, 'cluster')}`;
}
