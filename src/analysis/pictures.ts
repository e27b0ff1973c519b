import { limits } from '../common/limits';
import { rowOf, type Labels } from '../engine/numeric/sample';
import { withTransformedNames } from '../questions/shared/figures/transformed';
import type { Assessment, ComputedTest } from '../engine/tests/framework/test';
import type { Figure } from '../questions/shared/figure';
import { distanceFigure } from '../questions/shared/figures/distances';
import { shownRows } from '../questions/shared/figures/shown-rows';
import type { Telling } from '../questions/shared/question';
import { farthestRows } from './farthest-rows';
import { followUpOf } from './plans/follow-up';
import type { Request } from './request';
import { datasetSeenBy } from './run-test';
import type { Dataset, Outcome } from './types';

export type Pictures = Pick<Outcome, 'figures' | 'plotted' | 'farthest' | 'followUp'>;

const LISTED_ROWS = 10;
const NO_LABEL = '(missing)';

/** The parts of an outcome that only the panel and the documents need. */
export function picturesOf(
  request: Request,
  loaded: Dataset,
  computed: ComputedTest,
  assessment: Assessment,
  telling: Telling,
): Pictures {
  const { offset = 0 } = computed;
  const dataset = datasetSeenBy(computed, loaded);
  const { sample } = dataset;
  const fitted = assessment.fitted();
  const shown = shownRows(fitted.ranks, request.keys.seed);
  const narrow = sample.k <= limits.columns.most;
  const rows = Array.from(shown, (i) => i + offset);
  return {
    figures: [
      ...telling
        .figures(shown)
        .map((figure) => withTransformedNames(colored(figure, dataset.colors), dataset.transformedNames)),
      ...(narrow ? [distanceFigure(fitted, shown, offset)] : []),
    ],
    plotted: Object.fromEntries(
      rows.map((index) => [index, { ...dataset.locate(index), values: narrow ? rowOf(sample, index) : [] }]),
    ),
    farthest: farthestRows(fitted, LISTED_ROWS).map(({ index, ...row }) => ({
      ...dataset.locate(index + offset),
      ...row,
    })),
    followUp: narrow ? followUpOf(request, loaded, assessment) : undefined,
  };
}

/** A plot of rows, with each row in the colour of its label. */
function colored(figure: Figure, colors?: Labels): Figure {
  if (!colors || figure.kind !== 'scatter') return figure;
  const { column, names, codes } = colors;
  const points = figure.points.map((point) => ({ ...point, group: names[codes[point.index]] ?? NO_LABEL }));
  const groups = points.some(({ index }) => codes[index] < 0) ? [...names, NO_LABEL] : names;
  return { ...figure, points, groupLabel: column, groups };
}
