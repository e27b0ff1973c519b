import { listed } from '../common/words';
import { nullFigure } from '../questions/shared/figures/null-distribution';
import type { Explanation } from '../engine/tests/framework/test';
import { lazy } from '../engine/numeric/memo';
import { scoreInWords } from '../engine/scores/names';
import { discountedPValue } from './dependence';
import { withGroupOffers } from './group-offers';
import { lawBasedPValue, calibrationOf, pValueOf, type PValue } from './p-value';
import { picturesOf } from './pictures';
import { isScored, type Request } from './request';
import { chooseTest, inEngine, testDataOf, type ChosenTest } from './run-test';
import { withoutSortingArtefacts } from './sorted-rows';
import type { RunOptions } from './threads/share';
import type { Choice, Dataset, Outcome, Result } from './types';
import { conclude, type Conclusion } from './verdict';
import { weighNotes } from './weigh-notes';

export interface OutcomeOptions extends RunOptions {
  /** Also make the plots, and the planner's form. */
  figures?: boolean;
  /** Called as soon as there is a verdict, before the plots are made; and with them, before resampling begins. */
  onEarly?(outcome: Outcome): void;
}

export function outcomeOf(request: Request, dataset: Dataset, options: OutcomeOptions): Outcome {
  return inEngine(dataset, options.monitor, () => {
    const data = testDataOf(dataset);
    options.monitor?.progress('Computing the test');
    const chosen = chooseTest(request, data);
    const { computed } = chosen;
    const calibration = calibrationOf(request, computed);
    const { descriptor } = request.hypothesis;
    /** Explains a p-value once, for an outcome with or without its plots. */
    const explained = (p: PValue): ((figures?: boolean) => Outcome) => {
      const provisional = p.method !== calibration.method;
      const { pValue, drawn } = p;
      const explanation = computed.explain({ calibration, pValue, drawn, rejected: pValue <= request.keys.alpha });
      const conclusion = conclude(request, chosen, explanation, p, (test) =>
        provisional ? test.computed.law.pValue(test.computed.statistic) : pValueOf(request, data, test, options).pValue,
      );
      return (figures) => {
        const pictures = figures ? picturesOf(request, dataset, computed, explanation) : undefined;
        return {
          analysis: request.given,
          result: resultOf(request, dataset, chosen, explanation, conclusion, p),
          story: {
            title: descriptor.title,
            verdict: conclusion.sentence,
            effect: explanation.effect,
            tested: explanation.tested,
            methodName: methodName(request, chosen),
            symbol: computed.symbol,
            calibration: p.words,
            citation: explanation.citation ?? methodChoice(request)?.citation ?? descriptor.citation,
            tables: explanation.tables,
          },
          plotted: {},
          ...pictures,
          figures: pictures ? [...pictures.figures, nullFigure(computed, drawn)] : [],
          sources: { ...dataset.sources, ...(dataset.labels && { labels: dataset.labels.column }) },
          overview: dataset.overview,
          provisional,
        };
      };
    };
    const early = lazy(() => explained(lawBasedPValue(computed, calibration)));
    options.onEarly?.(early()());
    if (calibration.method === 'asymptotic') return early()(options.figures);
    if (options.figures) options.onEarly?.(early()(true));
    return explained(pValueOf(request, data, chosen, options))(options.figures);
  });
}

function resultOf(
  request: Request,
  dataset: Dataset,
  { computed, acting }: ChosenTest,
  explanation: Explanation,
  conclusion: Conclusion,
  p: PValue,
): Result {
  const { hypothesis, keys } = request;
  const asymptoticPValue = computed.law.pValue(computed.statistic);
  const strength = {
    pValue: asymptoticPValue,
    discounted: () => discountedPValue(dataset, computed),
    n: computed.n,
    rejected: conclusion.verdict === 'reject',
  };
  const notes = withGroupOffers(
    [
      ...conclusion.notes,
      ...withoutSortingArtefacts(explanation.notes, request, dataset),
      ...p.notes,
      ...dataset.notes,
      ...request.notes,
    ],
    request,
    dataset,
  );
  return {
    test: hypothesis.descriptor.id,
    method: keys.method,
    score: isScored(request) ? keys.score : null,
    n: computed.n,
    k: dataset.sample.k,
    columns: dataset.columns,
    statistic: computed.statistic,
    df: computed.law.df,
    pValue: p.pValue,
    pValueMethod: p.method,
    asymptoticPValue,
    replicates: p.used,
    alpha: keys.alpha,
    verdict: conclusion.verdict,
    safeguard: acting[0]?.name ?? null,
    estimates: explanation.estimates,
    notes: [...conclusion.doubts, ...weighNotes(notes, strength, explanation.standing)],
    reading: dataset.reading,
  };
}

function methodChoice({ hypothesis, keys }: Request): Choice | undefined {
  const { type } = hypothesis.descriptor.keys.find(({ name }) => name === 'method') ?? {};
  return type?.kind === 'choice' ? type.choices.find(({ value }) => value === keys.method) : undefined;
}

export function methodName(request: Request, chosen?: ChosenTest): string {
  const label = methodChoice(request)?.label ?? request.keys.method;
  const guards = chosen?.acting.map(({ name }) => name) ?? [];
  return [
    label,
    ...(isScored(request) ? [scoreInWords(request.keys.score)] : []),
    ...(guards.length > 0 ? [`with the ${listed(guards)} safeguard${guards.length > 1 ? 's' : ''}`] : []),
  ].join(', ');
}
