import type { Matrix } from 'ml-matrix';
import { count, listed, quoted, rounded } from '../../../common/words';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { lazy } from '../../numeric/memo';
import { loneColumn } from '../shared/column-tests';
import type { CommonKeys, Significance, Explanation, TestData } from '../framework/test';
import { polarOf } from '../shared/robust-frame';
import { verdictsOn } from '../../../questions/shared/wording';
import { columnRelations, relationTable, type ColumnRelation } from './by-column';
import { canonicalAnalysis, jointCorrelations, type CanonicalAnalysis } from './canonical';
import { loadingsFigure, pairFigure, variatesFigure } from '../../../questions/independence/figures';
import { seriesNotes, tailNotes } from './notes';
import { setsOf, sideBySide, type Both } from './sets';
import type { ScoredSet } from './statistic';

export function explainIndependence(
  data: TestData,
  keys: CommonKeys,
  scored: Both<ScoredSet>,
  cross: Matrix,
  evidence: Significance,
): Explanation {
  const sets = setsOf(data);
  const names: Both<string[]> = [sets[0].columns, sets[1].columns];
  const [p, q] = [cross.rows, cross.columns];
  const ranked = keys.method === 'rank';
  const canonical = canonicalAnalysis(scored, cross);
  const relations = columnRelations(canonical, names, data.sample.n);
  // A set of one column has the test's own p-value.
  for (const own of relations) if (own.length === 1) own[0].pValue = evidence.pValue;
  const several = relations.filter(({ length }) => length > 1).flat();
  const closest = canonical.between.clone().abs().maxIndex();
  const fitted = lazy(() =>
    data.fits.get('both sets', () => {
      const joined = sideBySide(sets[0].sample, sets[1].sample);
      return polarOf(joined, () => new Polar(joined, hettmanspergerRandles(joined)));
    }),
  );
  const [strongest] = several.toSorted((a, b) => a.pValue - b.pValue);
  const lone = strongest ? loneColumn(strongest, several.length, evidence, keys.alpha / 2) : { notes: [] };
  const kind = ranked ? 'rank correlation' : 'correlation';
  return {
    verdicts: verdictsOn(`${setInWords(names[0])} ${p === 1 ? 'is' : 'are'} related to ${setInWords(names[1])}`),
    doubt: lone.doubt,
    effect: [
      strengthInWords(canonical, kind, evidence),
      ...(evidence.rejected ? carriersInWords(several, keys.alpha) : []),
      pairInWords(canonical, names, closest, kind, evidence),
    ]
      .join(' ')
      .trim(),
    estimates: { correlations: canonical.correlations, against: names[1], byColumn: relations.flat() },
    tables: [
      ...(p * q > 1 ? [relationTable(several)] : []),
      ...(Math.min(p, q) > 1
        ? [
            {
              title: 'Canonical correlations',
              head: ['Pair of variates', 'Correlation'],
              byColumn: true,
              rows: canonical.correlations.map((value, h) => [String(h + 1), value]),
            },
          ]
        : []),
    ],
    notes: [...lone.notes, ...seriesNotes(sets), ...tailNotes(keys, fitted)],
    // Two drifting series give as small a p-value as they like.
    standing: ['serial-dependence', 'heavy-tails'],
    fitted,
    figures: (shown) =>
      p * q === 1
        ? [pairFigure(sets, closest, shown)]
        : [
            variatesFigure(scored, canonical, relations, ranked, shown),
            loadingsFigure(relations.flat()),
            pairFigure(sets, closest, shown),
          ],
    followUp: () => ({
      keys: {},
      population: { k: p + q, against: names[1].map((_, j) => p + j + 1), shape: jointCorrelations(canonical) },
    }),
  };
}

/** A joint test does not say that each column is related, so several are named as a set. */
function setInWords(columns: string[]): string {
  if (columns.length === 1) return quoted(columns[0]);
  if (columns.length > 3)
    return `the ${count(columns.length)} columns from ${quoted(columns[0])} to ${quoted(columns[columns.length - 1])}`;
  return `${listed(columns.map(quoted))} (as a set)`;
}

function strengthInWords(
  { correlations, between }: CanonicalAnalysis,
  kind: string,
  { rejected }: Significance,
): string {
  if (between.size === 1) return '';
  const name = correlations.length === 1 ? 'multiple' : 'first canonical';
  return `The ${name} ${kind} is ${rounded(correlations[0], 2)}${rejected ? '' : ', which chance can explain'}.`;
}

function carriersInWords(relations: ColumnRelation[], alpha: number): string[] {
  const carriers = relations.filter(({ pValue }) => pValue <= alpha).sort((a, b) => b.correlation - a.correlation);
  if (relations.length === 0) return [];
  if (carriers.length === 0) return ['No one column carries the relation on its own.'];
  if (carriers.length === relations.length) return ['Every column takes part.'];
  return [
    `It shows in ${listed(
      carriers.map(({ column }) => quoted(column)),
      'and',
      5,
    )}.`,
  ];
}

function pairInWords(
  { between }: CanonicalAnalysis,
  names: Both<string[]>,
  [a, b]: number[],
  kind: string,
  { rejected }: Significance,
): string {
  const correlation = between.get(a, b);
  const size = `${kind} ${rounded(correlation, 2)}`;
  if (!rejected)
    return between.size === 1 ? `Their ${kind} is ${rounded(correlation, 2)}, which chance can explain.` : '';
  const trend = `${quoted(names[0][a])} ${correlation < 0 ? 'falls' : 'rises'} as ${quoted(names[1][b])} rises (${size}).`;
  return between.size === 1 ? trend : `In the closest pair, ${trend}`;
}
