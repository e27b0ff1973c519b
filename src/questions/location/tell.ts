import { capitalised, count, percent, plural, quoted, rounded } from '../../common/words';
import type { ComparedColumn } from '../../engine/inference/comparisons/to-target';
import type { TestData } from '../../engine/tests/framework/test';
import type { LocationAssessment } from '../../engine/tests/location/assess';
import type { LocationKeys } from '../../engine/tests/location/methods';
import { isDiagonal } from '../../engine/tests/shared/diagonal-safeguard';
import { asRatio, isLogged, negated, tabled } from '../shared/differences';
import type { EstimateTable } from '../shared/figure';
import { diagonalChoice } from '../shared/keys';
import type { TestRun, Telling } from '../shared/question';
import { countWithUnchanged, intervalCells, levelOf, pValueCell, verdictsOn, withInterval } from '../shared/wording';
import { ELLIPTICAL_SOURCE } from './descriptor';
import { locationFigures } from './figures';

export function tellLocation(assessment: LocationAssessment, run: TestRun<LocationKeys>): Telling {
  const { data, keys, safeguards } = run;
  const elliptical = keys.method === 'rank' && keys.model === 'elliptical';
  return {
    verdicts: verdictsOn(claimOf(keys, data)),
    counted: countOf(assessment, run),
    effect: effectOf(assessment, run),
    citation: isDiagonal(keys, safeguards) ? diagonalChoice.citation : elliptical ? ELLIPTICAL_SOURCE : undefined,
    tables: [columnTable(assessment, run)],
    figures: (shown) => locationFigures(data, assessment, keys.alpha, shown),
  };
}

function countOf(
  { atTarget, target }: LocationAssessment,
  { data: { sample }, keys }: TestRun<LocationKeys>,
): string | undefined {
  const isZero = target.every((value) => value === 0);
  if (isZero && (keys.minus || keys.contrasts))
    return countWithUnchanged(sample.n, atTarget, keys.minus ? 'pair' : 'row');
  return atTarget > 0 ? `${plural(sample.n, 'row')}, ${count(atTarget)} at the centre tested` : undefined;
}

function claimOf({ center, minus, contrasts }: LocationKeys, { columns }: TestData): string {
  const single = columns.length === 1 && !contrasts;
  const subject = single ? `the centre of ${quoted(columns[0])}` : 'the centre';
  if (center?.some((value) => value !== 0)) return `${subject} differs from the value${single ? '' : 's'} tested`;
  if (contrasts) return 'the repeated measures differ';
  return minus ? 'the paired measurements differ' : `${subject} differs from zero`;
}

/** The size of the effect, in the column that departs most. */
function effectOf(assessment: LocationAssessment, { data, keys }: TestRun<LocationKeys>): string {
  const { compared, leading, target, onlyJointly } = assessment;
  const [column, tested] = [compared.columns[leading], target[leading]];
  const lead =
    onlyJointly && data.sample.k > 1 ? 'The evidence lies in the columns together, and no one shows it alone. ' : '';
  const pair = tested === 0 && !keys.contrasts ? data.pairs?.(leading).names : undefined;
  if (pair) {
    const opening = data.sample.k > 1 ? 'The clearest change is in' : undefined;
    return lead + pairInWords(column, pair, keys, opening);
  }
  const size = column.shares ? sharesInWords(column.shares, tested, keys) : centerInWords(column, tested, keys);
  return data.sample.k === 1
    ? `${capitalised(size)}.`
    : `${lead}${quoted(data.columns[leading])} departs most: ${size}.`;
}

function pairInWords(column: ComparedColumn, names: [string, string], keys: LocationKeys, opening?: string): string {
  const [before, after] = names.map(quoted);
  const subject = opening ? `${opening} ${after}, which` : after;
  if (column.shares) {
    const { up, down, same } = column.shares;
    return `${subject} is higher than ${before} in ${percent(up, 0)} of the pairs, lower in ${percent(down, 0)} and equal in ${percent(same, 0)}.`;
  }
  const lower = column.estimate < 0;
  const usually = keys.method === 'hotelling' ? 'on average' : 'typically';
  if (isLogged(keys)) {
    const { estimate, interval } = asRatio(column);
    return `${subject} is ${usually} ${withInterval(estimate, interval, keys.alpha, ` times ${before}`)}.`;
  }
  const { estimate, interval } = lower ? negated(column) : column;
  return `${subject} is ${usually} ${lower ? 'lower' : 'higher'} than ${before} by ${withInterval(estimate, interval, keys.alpha)}.`;
}

function isStep({ minus, transform }: LocationKeys, target: number): boolean {
  return target === 0 && (minus !== undefined || transform === 'difference' || transform === 'log-return');
}

function plainNumber(value: number): string {
  return String(Number(value.toPrecision(6))).replace('-', '−');
}

function centerInWords(column: ComparedColumn, target: number, keys: LocationKeys): string {
  const { alpha, method, transform } = keys;
  const mean = method === 'hotelling';
  const inRatios = isLogged(keys) || transform === 'log-return';
  const { estimate, interval } = inRatios ? asRatio(column) : column;
  const value = withInterval(estimate, interval, alpha);
  if (isStep(keys, target))
    return `the ${mean ? 'mean' : 'typical'} change is ${inRatios ? 'a factor of ' : ''}${value}`;
  if (!inRatios) return `the ${mean ? 'mean' : 'centre'} is ${value}, against ${plainNumber(target)}`;
  const noun = keys.minus || transform === 'log-return' ? 'typical ratio' : mean ? 'geometric mean' : 'centre';
  return `the ${noun} is ${value}, against ${rounded(Math.exp(target))}${noun === 'centre' ? ', in the original units' : ''}`;
}

function sharesInWords(
  { up, down, same }: NonNullable<ComparedColumn['shares']>,
  target: number,
  keys: LocationKeys,
): string {
  const [above, below, at] = [up, down, same].map((share) => percent(share, 0));
  if (isStep(keys, target)) return `${above} of the rows went up, ${below} went down and ${at} did not change`;
  return `${above} of the rows lie above ${plainNumber(target)}, ${below} below it and ${at} at it`;
}

function columnTable({ compared, target }: LocationAssessment, { data, keys }: TestRun<LocationKeys>): EstimateTable {
  const { columns, floor } = compared;
  const tied = columns.some(({ shares }) => shares);
  const several = columns.length > 1;
  const centers = `${keys.method === 'hotelling' ? 'mean' : 'centre'}${several ? 's' : ''}`;
  return {
    title: several
      ? `Which columns: ${centers}, with ${levelOf(keys.alpha)} intervals that hold for all columns at once`
      : `The ${centers}, with its ${levelOf(keys.alpha)} interval`,
    head: [
      'Column',
      'Estimate',
      'Low',
      'High',
      'Tested',
      several ? 'Adjusted p' : 'p',
      ...(tied ? ['Above', 'Below', 'Equal'] : []),
    ],
    rows: tabled(columns.map((column, j) => ({ ...column, j }))).map(({ j, estimate, interval, pValue, shares }) => {
      const split = shares ? [shares.up, shares.down, shares.same].map((share) => percent(share, 0)) : ['', '', ''];
      return [
        data.columns[j],
        estimate,
        ...intervalCells(interval),
        target[j],
        pValueCell(pValue, floor),
        ...(tied ? split : []),
      ];
    }),
  };
}
