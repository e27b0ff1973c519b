import type { Finding } from '../../../common/note';
import { smallestCell } from '../../inference/model/cells';
import type { ModelEstimates } from '../../inference/model/level-estimates';
import type { LinearModel } from '../../inference/model/linear-model';
import { combinations, namedTerm, type Term } from '../../inference/model/terms';
import type { NamedTerm } from '../../inference/model/values';
import { tallyOf } from '../../numeric/tally';
import { sortedColumns } from '../diagnostics/screening';
import type { ModelTermTest } from './test-term';

/** A row with this share of a covariate's sum of squares decides its slope almost alone. */
const DOMINANT_SHARE = 0.5;
/** The sandwich may miss this share of a term's variance before its p-value suffers. */
const HARMLESS_UNREPLICATED = 0.15;
/** Below this many clusters, the clustered test has not been seen to keep its level or to have any power. */
const LEAST_CLUSTERS = 4;
/** A cell that can expect fewer rows off a column's usual value than this shows too little of its spread. */
const LEAST_EVENTS = 3;

/** A term whose conclusion another analysis reverses, with its p-value there. */
export interface ChangedTerm {
  term: NamedTerm;
  pValue: number;
  found: boolean;
}

/** What is found of a linear model, in whichever test it serves. */
export type ModelFinding = Finding &
  (
    | {
        code:
          | 'untested-interactions'
          | 'interactions-past-limit'
          | 'least-squares-fit'
          | 'lone-clusters'
          | 'unanimous-clusters';
        terms: string[];
      }
    | { code: 'fewer-df'; term: string; df: number; nominal: number; emptyCells: string[][] }
    | { code: 'additive-estimates'; factors: string[] }
    | { code: 'few-wide-rows'; changed: ChangedTerm }
    | { code: 'assumed-spreads'; rows: number; other: ChangedTerm }
    | { code: 'rare-outcome'; column: string }
    | { code: 'far-covariate'; covariate: string }
    | { code: 'few-clusters'; cluster: string; count: number }
    /** `curves` are the covariates that are curved already. */
    | { code: 'curved-covariate'; covariates: string[]; curves: string[]; changed?: ChangedTerm }
    | { code: 'unequal-slopes'; product: NamedTerm; terms: NamedTerm[] }
    /** With `asFactor`, it has too few levels to be a cluster, and `terms` are those that it should join. */
    | {
        code: 'ignored-unit';
        columns: string[];
        count: number;
        likeness: number;
        nested: boolean;
        asFactor?: { factors: string[]; terms: NamedTerm[] };
        /** What allowing for it gives. It is also `changed` where that leaves the verdict in doubt. */
        other?: ChangedTerm;
        changed?: ChangedTerm;
      }
  );

/** A check of a model. It gives its findings once the p-values of the terms are known. */
export type ModelCheck = (pValues: number[], alpha: number) => ModelFinding[];

/** What the layout of the rows did to the terms. `tests` has one for each; `ranked` says that they asked for scores. */
export function designFindings(fit: ModelEstimates, tests: ModelTermTest[], ranked: boolean): ModelFinding[] {
  const { model } = fit;
  const { factors, clusters } = model.spec;
  const untested = (reason: string): string[] =>
    model.untested.flatMap((each) => (each.reason === reason ? each.term.name : []));
  const where = (holds: (test: ModelTermTest) => boolean): string[] => tests.filter(holds).map(({ term }) => term);
  const ofTerms = [
    { code: 'interactions-past-limit', terms: untested('limit') },
    { code: 'untested-interactions', terms: untested('rows') },
    { code: 'least-squares-fit', terms: where(({ robust }) => ranked && !robust) },
    { code: 'lone-clusters', terms: where(({ unreplicated = 0 }) => unreplicated > HARMLESS_UNREPLICATED) },
    { code: 'unanimous-clusters', terms: where(({ unanimous = false }) => unanimous) },
  ] as const;
  const used = new Set(model.terms.flatMap((term) => term.factors));
  const additive = factors.flatMap(({ column }, f) => (used.has(f) && fit.averagesOverEmptyCells(f) ? column : []));
  return [
    ...ofTerms.filter(({ terms }) => terms.length > 0),
    ...model.terms.flatMap((term) => fewerDf(model, term)),
    ...(additive.length > 0 ? [{ code: 'additive-estimates', factors: additive } as const] : []),
    ...(clusters && clusters.names.length < LEAST_CLUSTERS
      ? [{ code: 'few-clusters', cluster: clusters.column, count: clusters.names.length } as const]
      : []),
    ...farCovariates(model),
  ];
}

/** The first term whose conclusion the other p-values reverse, by more than a brush with the level. */
export function changedTerm(
  model: LinearModel,
  pValues: number[],
  others: number[],
  alpha: number,
): ChangedTerm | undefined {
  const t = pValues.findIndex(
    (pValue, at) => pValue <= alpha !== others[at] <= alpha && Math.max(pValue / others[at], others[at] / pValue) > 1.5,
  );
  return t < 0
    ? undefined
    : { term: namedTerm(model.spec, model.terms[t]), pValue: others[t], found: others[t] <= alpha };
}

/** For a sandwich, which takes a cell with no events to have no variance. */
export function rareOutcomes({ spec, cells }: LinearModel, columns: string[]): ModelFinding[] {
  const rare = sortedColumns(spec.responses).findIndex((column) => {
    const share = 1 - Math.max(...tallyOf(column).counts) / column.length;
    return share < 0.5 && share * smallestCell(cells) < LEAST_EVENTS;
  });
  return rare < 0 ? [] : [{ code: 'rare-outcome', column: columns[rare], weighed: true }];
}

/** Why a result that does not reject is left open: the design gave the test no chance. */
export function isPowerless({ code }: Finding): boolean {
  return code === 'few-clusters' || code === 'interactions-past-limit' || code === 'unanimous-clusters';
}

function fewerDf(model: LinearModel, term: Term): ModelFinding[] {
  const [{ df }, nominal] = [model.comparison(term), model.nominalDf(term)];
  if (df === nominal) return [];
  const { factors } = model.spec;
  const filled = new Set(model.cells.levels.map((levels) => term.factors.map((f) => levels[f]).join()));
  const emptyCells = combinations(term.factors.map((f) => factors[f].names.map((_, level) => level)))
    .filter((levels) => !filled.has(levels.join()))
    .map((levels) => levels.map((level, at) => factors[term.factors[at]].names[level]));
  return [{ code: 'fewer-df', term: term.name, df, nominal, emptyCells }];
}

/** Ranks tame a wild response, but not a wild covariate. */
function farCovariates({ spec, covariates }: LinearModel): ModelFinding[] {
  if (!spec.covariates || spec.responses.n < 15) return [];
  const { sample, columns } = spec.covariates;
  return covariates.flatMap(({ centered }, x): ModelFinding[] => {
    let largest = 0;
    for (let i = 0; i < sample.n; i++) largest = Math.max(largest, centered.at(sample.values[i * sample.k + x]) ** 2);
    return largest < DOMINANT_SHARE * sample.n ? [] : [{ code: 'far-covariate', covariate: columns[x] }];
  });
}
