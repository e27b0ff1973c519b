import { limits } from '../../../common/limits';
import { Refusal, TooFewRows } from '../../numeric/failure';
import { lazy, Memo } from '../../numeric/memo';
import { pickRows, spacedIndices, type Labels, type Sample } from '../../numeric/sample';
import { sum } from '../../numeric/vector';
import { sortByCell, type SortedRows } from './cells';
import { clusterRows, WithinRegression, type ClusterRows } from './clusters';
import { covariatesOf, type Covariate, type Feature } from './covariates';
import {
  basisOf,
  codingOf,
  columnCount,
  columnsFor,
  designMatrix,
  squaresOf,
  type Basis,
  type Gram,
} from './design-matrix';
import { fitOf, fixedWeights, roughFit, type MethodFit } from './fit';
import { CellRegression, type Regression } from './regression';
import { contains, INTERCEPT, namedTerm, orderOf, type Term } from './terms';
import type { ModelFault, NamedTerm } from './values';

const LEAST_WHOLE_CLUSTERS = 50;

export interface ModelSpec {
  responses: Sample;
  factors: Labels[];
  covariates?: { sample: Sample; columns: string[] };
  /** The covariates that act along a spline, by index. */
  curved?: number[];
  /** A design that cannot test one of these is refused. */
  terms: Term[];
  /** Products that follow `terms` where the design allows, those of lower order first. Absent if the user listed all. */
  optional?: Term[];
  /** Without them, each row is a cluster of its own. */
  clusters?: Labels;
}

/**
 * How the rows count: all alike, or so that each cluster weighs the same, or by how they differ from their cluster's
 * mean.
 */
export type Stratum = 'rows' | 'between' | 'within';

/** A term against the terms that do not contain it (type II). */
export interface NestedModels {
  /** The intercept and those terms, whose design is D₀. */
  reduced: Term[];
  /** The `first` columns of D₀, then `df` columns for the term, and then those of all other terms. */
  whole: Basis;
  first: number;
  df: number;
}

/** An optional term that was left out. `limit` is that on the degrees of freedom of a model. */
export interface UntestedTerm {
  term: Term;
  reason: 'limit' | 'rows';
}

/** The responses on the terms that these rows can test. It keeps its bases and fits. */
export class LinearModel {
  readonly cells: SortedRows;
  readonly covariates: Covariate[];
  readonly features: Feature[];
  readonly terms: Term[];
  readonly untested: UntestedTerm[] = [];
  readonly clusters: () => ClusterRows;
  /** Those of the intercept and of every term within the limit, also where they have no rows. */
  readonly columns: Gram['columns'];
  private readonly kept = new Memo();

  constructor(readonly spec: ModelSpec) {
    const { responses, factors, covariates, curved = [], terms, optional = [] } = spec;
    if (terms.length === 0) throw new Refusal<ModelFault>({ code: 'no-terms' });
    this.covariates = covariates ? covariatesOf(covariates.sample) : [];
    const asked = [...terms, ...optional];
    const codingFor = (term: Term): ReturnType<typeof codingOf> =>
      codingOf(term, asked, { factors, covariates: this.covariates, curved });
    let df = sum(terms.map((term) => columnCount(codingFor(term))));
    if (df > limits.designColumns.most) throw new Refusal<ModelFault>({ code: 'many-design-columns', df });
    const affordable = optional.filter((term) => {
      const more = columnCount(codingFor(term));
      const lacksPart = this.untested.some((other) => contains(term, other.term));
      const fits = !lacksPart && df + more <= limits.designColumns.most;
      if (fits) df += more;
      else this.untested.push({ term, reason: 'limit' });
      return fits;
    });
    const candidates = [...terms, ...affordable];
    ({ columns: this.columns, features: this.features } = columnsFor(candidates, candidates.map(codingFor)));
    this.cells = sortByCell(responses, factors, this.features, covariates?.sample);
    this.clusters = lazy(() => clusterRows(this.cells, spec.clusters));
    this.terms = this.testable(terms, affordable);
    this.untested.push(
      ...affordable.filter((term) => !this.terms.includes(term)).map((term) => ({ term, reason: 'rows' as const })),
    );
  }

  /** Keeps what a caller has derived from this model, by a name of its own, for as long as the model lives. */
  keep<T>(name: string, compute: () => T): T {
    return this.kept.get(`derived ${name}`, compute);
  }

  /** The degrees of freedom of a term when every combination of levels has rows. */
  nominalDf(term: Term): number {
    return this.columns.filter((column) => column.term === term).length;
  }

  gram(stratum: Stratum): Gram {
    return this.kept.get(stratum, () => {
      const { columns } = this;
      const design = designMatrix(this.cells, columns);
      const regression =
        stratum === 'within'
          ? new WithinRegression(this.cells, design, this.clusters())
          : new CellRegression(this.cells, design);
      const weigh = stratum === 'between' ? fixedWeights(this.clusters().shares) : undefined;
      const { squares } = regression.sums(roughFit(regression), weigh);
      // Centring leaves rounding error in a column that is constant in each cluster, which its own length would hide.
      const lengths =
        stratum === 'within' ? this.gram('rows').lengths : columns.map((_, c) => squares[c * columns.length + c]);
      return { columns, squares, lengths };
    });
  }

  /** The independent columns of the intercept and these terms, in their order. */
  basis(terms: Term[], stratum: Stratum = 'rows'): Basis {
    return this.kept.get(nameOf(['basis', stratum], terms), () =>
      basisOf(this.cells, this.gram(stratum), [INTERCEPT, ...terms]),
    );
  }

  regression(basis: Basis, stratum: Stratum = 'rows'): Regression {
    return stratum === 'within'
      ? new WithinRegression(this.cells, basis, this.clusters(), squaresOf(this.gram(stratum), basis.indices))
      : new CellRegression(this.cells, basis);
  }

  /** The fit on `basis(terms, stratum)`, with every row alike. */
  fit(terms: Term[], robust: boolean, stratum: Stratum = 'rows'): MethodFit {
    return this.kept.get(nameOf(['fit', stratum, robust], terms), () =>
      fitOf(this.regression(this.basis(terms, stratum), stratum), robust),
    );
  }

  /** Without a term, all the terms against the intercept. */
  comparison(term?: Term, stratum: Stratum = 'rows', terms = this.terms): NestedModels {
    const containing = terms.filter((other) => other !== term && (!term || contains(other, term)));
    const reduced = terms.filter((other) => other !== term && !containing.includes(other));
    const whole = this.basis([...reduced, ...(term ? [term] : []), ...containing], stratum);
    const count = (some: Term[]): number => whole.columns.filter((column) => some.includes(column.term)).length;
    return { reduced, whole, first: count([INTERCEPT, ...reduced]), df: count(term ? [term] : terms) };
  }

  /** The same terms, with other parts of the specification changed. */
  with(changes: Partial<ModelSpec>): LinearModel {
    return new LinearModel({ ...this.spec, terms: this.terms, optional: [], ...changes });
  }

  /** The same model on about `most` of the rows, for diagnostics. It keeps clusters whole where there are enough. */
  thinned(most: number): LinearModel {
    return this.spec.responses.n <= most ? this : this.kept.get(`thinned ${most}`, () => this.onSomeRows(most));
  }

  private onSomeRows(most: number): LinearModel {
    const { responses, factors, covariates, clusters } = this.spec;
    const wanted = clusters ? Math.floor((clusters.names.length * most) / responses.n) : 0;
    const picked = new Set(spacedIndices(clusters?.names.length ?? 0, wanted));
    const rows =
      clusters && wanted >= LEAST_WHOLE_CLUSTERS
        ? clusters.codes.map((_, i) => i).filter((i) => picked.has(clusters.codes[i]))
        : spacedIndices(responses.n, most);
    const labelsOn = (labels: Labels): Labels => {
      const used = [...new Set(rows.map((i) => labels.codes[i]))].sort((a, b) => a - b);
      const places = new Map(used.map((code, place) => [code, place]));
      const codes = rows.map((i) => places.get(labels.codes[i]) as number);
      return { column: labels.column, names: used.map((code) => labels.names[code]), codes };
    };
    return this.with({
      responses: pickRows(responses, rows),
      factors: factors.map(labelsOn),
      covariates: covariates && { ...covariates, sample: pickRows(covariates.sample, rows) },
      clusters: clusters && labelsOn(clusters),
    });
  }

  /** The required terms, with as many orders of the optional ones as leave them testable and leave rows to spare. */
  private testable(required: Term[], optional: Term[]): Term[] {
    const { n, k } = this.spec.responses;
    const needed = (terms: Term[]): number => this.basis(terms).columns.length + k;
    const adds = (term: Term, terms: Term[]): boolean => this.comparison(term, 'rows', terms).df > 0;
    if (n < needed(required))
      throw new TooFewRows<ModelFault>({ code: 'few-rows-for-terms', n, k, least: needed(required) });
    const lost = required.findLast((term) => !adds(term, required));
    if (lost) {
      // The fewest terms that determine it.
      let culprits = required.filter((term) => !contains(term, lost));
      for (const term of [...culprits]) {
        const fewer = culprits.filter((other) => other !== term);
        if (!adds(lost, [...fewer, lost])) culprits = fewer;
      }
      const named = (term: Term): NamedTerm => namedTerm(this.spec, term);
      throw new Refusal<ModelFault>({
        code: 'confounded-term',
        lost: named(lost),
        culprits: culprits.map(named),
        terms: required.map(named),
        listed: !this.spec.optional,
      });
    }
    for (let order = Math.max(0, ...optional.map(orderOf)); order >= 2; order--) {
      const all = [...required, ...optional.filter((term) => orderOf(term) <= order)];
      const adding = all.filter((term) => adds(term, all));
      if (n >= needed(all) && required.every((term) => adding.includes(term))) return adding;
    }
    return required;
  }
}

function nameOf(kind: unknown[], terms: Term[]): string {
  return JSON.stringify([kind, terms.map(({ factors, covariates, bend }) => [factors, covariates, bend])]);
}
