import { Matrix } from 'ml-matrix';
import { centersFigure, covariateFigure, interactionFigure } from '../../../questions/effects/figures';
import type { Figure } from '../../../questions/shared/figure';
import { termTable } from '../../../questions/shared/term-table';
import { Polar } from '../../estimators/polar';
import { lazy } from '../../numeric/memo';
import { pickRows } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import type { Significance, Explanation, TestData } from '../framework/test';
import { pValueLike, termResults } from '../shared/terms';
import { plainResiduals, type Estimates } from './adjusted';
import type { Analysis, EffectsKeys } from './analysis';
import { effectTables, mainEffects, mainTerms, sizeInWords, type MainEffects } from './main-effects';
import type { Term } from './model';
import { designNotes, residualNotes } from './notes';
import { reservations, verdictsOf, type Finding } from './verdict';

const MOST_DESCRIBED = 3;
const MOST_DRAWN = 6;

export function explainEffects(
  data: TestData,
  keys: EffectsKeys,
  analysis: Analysis,
  evidence: Significance,
): Explanation {
  const { columns, design } = data;
  const { layout } = analysis;
  const { alpha } = keys;
  const tests = analysis.terms.map((test) => test());
  const terms = termResults(
    tests,
    tests.length === 1 ? [evidence.pValue] : tests.map((test) => pValueLike(evidence, test)),
  );
  const findings = layout.terms.map((term, t): Finding => ({ ...term, ...terms[t] }));
  const strongestFirst = layout.terms
    .map((term, t) => ({ term, found: terms[t].pValue <= alpha, strength: tests[t].law.pValue(tests[t].statistic) }))
    .sort((a, b) => Number(b.found) - Number(a.found) || a.strength - b.strength);
  const found = strongestFirst.filter((each) => each.found).map(({ term }) => term);

  const effects = mainEffects(analysis, alpha);
  const described =
    found.length > 0
      ? mainTerms(found).slice(0, MOST_DESCRIBED)
      : mainTerms(strongestFirst.map(({ term }) => term)).slice(0, 1);
  const sizes = described.flatMap((term) => sizeInWords(term, effects, columns, alpha) ?? []);

  // The residuals leave out the interactions that were not found, which spares most analyses a fit.
  const interactions = layout.terms.filter((term) => term.factors.length === 2 && found.includes(term));
  const fit = analysis.fit(layout.modelWith([...mainTerms(layout.terms), ...interactions]));
  const sorted = lazy(() => plainResiduals(layout.cells, fit));
  const residuals = lazy(() => pickRows(sorted(), layout.cells.places));
  const { k } = data.sample;
  const fitted = lazy(
    () => new Polar(residuals(), { center: zeros(k), whitener: Matrix.from1DArray(k, k, fit.whitener) }),
  );

  const figureOf = (term: Term, shown: Int32Array): Figure[] => {
    if (term.factors.length === 2) return [interactionFigure(analysis, term, columns, alpha)];
    const [factor, covariate] = [
      effects.factors.find((each) => each.term === term),
      effects.covariates.find((each) => each.term === term),
    ];
    if (covariate && design?.covariates)
      return [covariateFigure(covariate, design.covariates, { sample: residuals(), columns }, shown)];
    return factor ? [centersFigure(factor, columns, alpha)] : [];
  };
  const drawn = [...new Set([...interactions, ...strongestFirst.map(({ term }) => term)])].slice(0, MOST_DRAWN);
  const symbol = keys.method === 'pillai' ? 'V' : 'Q';
  return {
    ...verdictsOf(findings, layout, columns, alpha, evidence.rejected),
    ...(terms.length > 1 && { tested: 'all terms together' }),
    effect: [...sizeSentence(sizes, terms.length, found), ...reservations(findings, layout, alpha)].join(' '),
    estimates: { terms, ...publicEffects(effects) },
    tables: [
      termTable(terms.length > 1 ? 'Each term, allowing for the others' : 'The term', symbol, terms, evidence),
      ...effectTables(effects, columns, alpha),
    ],
    notes: [...designNotes(analysis, keys), ...residualNotes(data, keys, layout, sorted(), fitted)],
    // Strong evidence for one term says nothing of how safe the others are.
    standing: terms.length > 1 ? ['unequal-spreads', 'serial-dependence', 'heavy-tails'] : [],
    fitted,
    figures: (shown) => drawn.flatMap((term) => figureOf(term, shown)),
  };
}

function sizeSentence(sizes: string[], termCount: number, found: Term[]): string[] {
  if (sizes.length === 0)
    return found.length > 0 ? ['The centres of the combinations show how the effects differ.'] : [];
  const interacting = found.some(({ factors }) => factors.length === 2);
  const opening =
    found.length === 0
      ? 'In this sample'
      : interacting
        ? 'On average over the other terms'
        : termCount > 1
          ? 'Other things equal'
          : 'By the fit';
  return [`${opening}, ${sizes.join('; ')}.`];
}

function publicEffects({ factors, covariates }: MainEffects): Explanation['estimates'] {
  const points = (estimates: Estimates): number[] => estimates.map(({ estimate }) => estimate);
  const intervals = (estimates: Estimates): number[][] => estimates.map(({ low, high }) => [low, high]);
  return {
    centers: factors.flatMap(({ term, levels }) =>
      levels.map(({ label, n, center }) => ({
        factor: term.name,
        label,
        n,
        center: points(center),
        intervals: intervals(center),
      })),
    ),
    slopes: covariates.map(({ term, slopes }) => ({
      covariate: term.name,
      slope: points(slopes),
      intervals: intervals(slopes),
    })),
  };
}
