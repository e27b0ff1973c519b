import { distanceFigure } from '../engine/hypotheses/figures/distances';
import { nullFigure } from '../engine/hypotheses/figures/null-distribution';
import { shownRows } from '../engine/hypotheses/figures/shown-rows';
import type { Explanation, ComputedTest } from '../engine/hypotheses/framework/hypothesis';
import { lazy } from '../engine/numeric/memo';
import { rowOf } from '../engine/numeric/sample';
import { scoreInWords } from '../engine/scores/names';
import { fitTails } from '../engine/scores/tails';
import { withGroupOffers } from './group-offers';
import { asymptoticPValue, calibrationOf, pValueOf, type PValue } from './p-value';
import { isScored, type Request } from './request';
import { chooseTest, inEngine, testDataOf, type ChosenTest } from './run-test';
import type { RunOptions } from './threads/share';
import type { Choice, Dataset, Outcome, Result } from './types';
import { conclude, type Conclusion } from './verdict';

export interface OutcomeOptions extends RunOptions {
  /** Also make the plots, and the planner's form. */
  figures?: boolean;
  /** Called as soon as there is a verdict, before the plots are made; and with them, before resampling begins. */
  onEarly?(outcome: Outcome): void;
}

type Pictures = Pick<Outcome, 'figures' | 'plotted' | 'followUp'>;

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
            methodName: methodName(request),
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
    const early = lazy(() => explained(asymptoticPValue(computed, calibration)));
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
  const notes = withGroupOffers(
    [...conclusion.notes, ...explanation.notes, ...p.notes, ...dataset.notes, ...request.notes],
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
    asymptoticPValue: computed.law.pValue(computed.statistic),
    replicates: p.used,
    alpha: keys.alpha,
    verdict: conclusion.verdict,
    safeguard: acting[0]?.name ?? null,
    estimates: explanation.estimates,
    notes: notes.toSorted((a, b) => Number(b.kind === 'warning') - Number(a.kind === 'warning')),
    reading: dataset.reading,
  };
}

function methodChoice({ hypothesis, keys }: Request): Choice | undefined {
  const { type } = hypothesis.descriptor.keys.find(({ name }) => name === 'method') ?? {};
  return type?.kind === 'choice' ? type.choices.find(({ value }) => value === keys.method) : undefined;
}

export function methodName(request: Request): string {
  const label = methodChoice(request)?.label ?? request.keys.method;
  return isScored(request) ? `${label}, ${scoreInWords(request.keys.score)}` : label;
}

function picturesOf(
  { hypothesis, keys }: Request,
  dataset: Dataset,
  { offset = 0 }: ComputedTest,
  explanation: Explanation,
): Pictures {
  const { sample } = dataset;
  const fitted = explanation.fitted();
  const shown = shownRows(fitted.ranks, keys.seed);
  const rows = Array.from(shown, (i) => i + offset);
  return {
    figures: [...explanation.figures(shown), distanceFigure(fitted, shown, offset)],
    plotted: Object.fromEntries(
      rows.map((index) => [index, { ...dataset.locate(index), values: rowOf(sample, index) }]),
    ),
    followUp: {
      test: hypothesis.descriptor.id,
      k: sample.k,
      density: fitTails(fitted.distances, sample.k).density,
      score: typeof keys.score === 'string' ? keys.score : 'vdw',
      effect: hypothesis.descriptor.effect.default,
      alpha: keys.alpha,
      power: 0.8,
      estimated: explanation.followUp(),
    },
  };
}
