import { listed, quoted, rounded } from '../../common/words';
import type { PairCorrelation } from '../../engine/tests/shared/shape-values';
import type { SphericityAssessment } from '../../engine/tests/sphericity/assess';
import { usesMoments, type SphericityKeys } from '../../engine/tests/sphericity/statistic';
import type { SphericityEstimates } from '../../engine/tests/sphericity/values';
import type { EstimateTable } from '../shared/figure';
import {
  columnPairTable,
  correlationFigure,
  correlationText,
  correlationWithInterval,
  pairInWords,
  pairScatter,
  relatedInWords,
  strongestFirst,
} from '../shared/pairs';
import type { TestRun, Telling } from '../shared/question';
import { adaptedSource } from '../shared/shape-keys';
import { verdictsOn } from '../shared/wording';
import { descriptor } from './descriptor';
import { departureFigure, ellipseFigure } from './figures';

export function tellSphericity(assessment: SphericityAssessment, run: TestRun<SphericityKeys>): Telling {
  const { data, keys } = run;
  const { estimates } = assessment;
  const { W, elongation, pairs } = estimates;
  if (pairs) return tellCorrelations(pairs, W, run);
  const effects = [
    W !== undefined && `Mauchly's W is ${rounded(W)}.`,
    `Measured against ${keys.shape ? 'the shape tested' : 'a sphere'}, the cloud is ${rounded(elongation)} times as long as it is wide.`,
    departureInWords(assessment, data.columns, keys),
  ];
  return {
    verdicts: verdictsOn(findingOf(keys)),
    effect: effects.filter(Boolean).join(' '),
    tables: [shapeTable(data.columns, estimates)],
    figures: (shown) => [
      ellipseFigure(data, shown, assessment),
      departureFigure(data.columns, assessment.departures()),
    ],
  };
}

/** The answer to "Which columns are related?". `determinant` is that of the correlations, in Bartlett's test. */
function tellCorrelations(
  pairs: PairCorrelation[],
  determinant: number | undefined,
  { data, keys, significance, safeguards }: TestRun<SphericityKeys>,
): Telling {
  const { alpha } = keys;
  const ranked = !usesMoments(keys);
  const [closest] = strongestFirst(pairs);
  const columns = keys.contrasts ? 'contrasts' : 'columns';
  const both = listed(closest.columns.map(quoted));
  const several = pairs.length > 1;
  const effects = [
    several && significance.rejected && relatedInWords(pairs, alpha),
    significance.rejected
      ? `${several ? 'In the closest pair, ' : ''}${pairInWords(closest, ranked, alpha)}.`
      : `${several ? `The closest pair is ${both}` : 'Chance can explain how they vary together'} (${correlationWithInterval(closest, ranked, alpha)}).`,
    determinant !== undefined && `The determinant of the correlations is ${rounded(determinant)}.`,
  ];
  const [up, across] = closest.columns.map((column) => ({ data, column }));
  return {
    title: descriptor.otherQuestion?.title,
    verdicts: several
      ? [`Some of the ${columns} are correlated.`, `There is no evidence that any of the ${columns} are correlated.`]
      : verdictsOn(`${both} are correlated`),
    effect: effects.filter(Boolean).join(' '),
    citation:
      safeguards.length > 0
        ? "Rankwise's own method: the sum of the squared rank correlations"
        : standardizedSource(keys),
    tables: several ? [columnPairTable(pairs, ranked, alpha)] : [],
    figures: (shown) => [
      ...(several ? [correlationFigure(data.columns, pairs, ranked, alpha)] : []),
      pairScatter(
        up,
        across,
        shown,
        several ? 'The two columns that are most closely related.' : 'Each point is a row.',
      ),
    ],
  };
}

function standardizedSource(keys: SphericityKeys): string {
  return keys.method === 'mauchly'
    ? "Bartlett's test of a correlation matrix, which is Mauchly's on standardized columns"
    : adaptedSource(descriptor, keys);
}

function findingOf({ shape, contrasts }: SphericityKeys): string {
  if (shape) return 'the shape of the data differs from the one tested';
  return contrasts
    ? 'the differences between the repeated measures have unequal spreads'
    : 'the columns differ in spread or are correlated';
}

function shapeTable(columns: string[], { center, shape, estimator }: SphericityEstimates): EstimateTable {
  return {
    title: `Centre, and ${estimator === 'covariance' ? '' : 'robust '}covariances scaled to determinant 1`,
    head: ['Column', 'Centre', ...columns],
    rows: columns.map((column, j) => [column, center[j], ...shape[j]]),
  };
}

function departureInWords({ worst }: SphericityAssessment, columns: string[], keys: SphericityKeys): string {
  const [wider, narrower] = worst.pair.map((j) => quoted(columns[j]));
  return 'spreadRatio' in worst
    ? `${wider} spreads ${rounded(worst.spreadRatio)} times as widely as ${narrower}.`
    : `${wider} and ${narrower} have a ${usesMoments(keys) ? '' : 'rank '}correlation of ${correlationText(worst.correlation)}.`;
}
