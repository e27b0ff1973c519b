import type { Design } from '../../../engine/tests/framework/design';
import { namesOf } from '../cells';
import type { Arranged, CompleteRows, Context, SelectedRows } from '../context';
import { derivedNames } from '../values/derive';
import { clusterDesign } from './clusters';
import { covariateDesign, factorsOf } from './labels';
import { arrangeRepeated } from './repeated';

/** Gives the complete rows the labels and the design that the test needs. */
export function arrange(context: Context, complete: CompleteRows, selected: SelectedRows): Arranged {
  const { table, choice, keys, needs } = context;
  const { rows, sample, stacked, against } = complete;
  const columns = stacked
    ? ['value']
    : derivedNames(namesOf(table, choice.columns), namesOf(table, choice.minus), keys);
  const plain = { sample, columns, rows, findings: [] };
  if (needs.subject) return arrangeRepeated(context, plain, selected);

  const labels = factorsOf(context, rows, 'labels').at(0) ?? (needs.labels && stacked);
  const factors = needs.factors && [...(stacked ? [stacked] : []), ...factorsOf(context, rows, 'factors')];
  const design: Design = {
    ...(against && { against: { sample: against, columns: namesOf(table, choice.against) } }),
    ...(factors && { factors }),
    ...covariateDesign(context, rows),
    ...(needs.cluster && clusterDesign(context, rows, factors ?? (labels ? [labels] : []))),
  };
  return { ...plain, ...(labels && { labels }), ...(Object.keys(design).length > 0 && { design }), factors };
}
