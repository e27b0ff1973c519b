import { lazy, Memo } from '../../numeric/memo';
import { cellsByPlace, cellSize } from './cells';
import { featureAt, type Feature } from './covariates';
import { CONSTANT } from './design-matrix';
import type { LinearModel } from './linear-model';

/** What every row is given, while it keeps its other values. */
export interface Setting {
  /** A level for some of the factors, by their indices. */
  levels?: ReadonlyMap<number, number>;
  /** A value for one covariate. */
  covariate?: { index: number; value: number };
}

/** The mean row of the design in a setting, over all the model's columns. Its product with a fit is a centre. */
export function meanRowsOf(model: LinearModel): (setting: Setting) => Float64Array {
  const { cells, columns, features, spec } = model;
  const kept = new Memo();
  const cellAt = lazy(() => cellsByPlace(cells));
  const cellSums = (feature: Feature): number[] =>
    kept.get(feature.map(({ id }) => id).join(), () => {
      if (feature.length === 0 || !spec.covariates) return cells.levels.map((_, cell) => cellSize(cells, cell));
      const [sums, cellOf, { sample }] = [cells.levels.map(() => 0), cellAt(), spec.covariates];
      for (let i = 0; i < sample.n; i++) sums[cellOf[cells.places[i]]] += featureAt(feature, sample, i);
      return sums;
    });

  return ({ levels: given = new Map<number, number>(), covariate }) =>
    Float64Array.from(columns, ({ term: { factors }, levels, feature: place }, column) => {
      if (factors.some((f, at) => (given.get(f) ?? levels[at]) !== levels[at])) return 0;
      const feature = place === CONSTANT ? [] : features[place];
      const set = feature.find((transform) => transform.covariate === covariate?.index);
      const mean = kept.get(`${column} ${set?.id} ${factors.map((f) => given.has(f)).join()}`, () => {
        const sums = cellSums(feature.filter((transform) => transform !== set));
        const counts = (own: number[]): boolean => factors.every((f, at) => given.has(f) || own[f] === levels[at]);
        return cells.levels.reduce((total, own, cell) => total + (counts(own) ? sums[cell] : 0), 0) / cells.rows.n;
      });
      return set && covariate ? mean * set.at(covariate.value) : mean;
    });
}
