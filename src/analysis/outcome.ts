import { distanceFigure } from '../engine/hypotheses/figures/distances';
import { nullFigure } from '../engine/hypotheses/figures/null-distribution';
import { shownRows } from '../engine/hypotheses/figures/shown-rows';
import type { Explanation, ComputedTest } from '../engine/hypotheses/framework/hypothesis';
import { rowOf } from '../engine/numeric/sample';
import { scoreInWords } from '../engine/scores/names';
import { fitTails } from '../engine/scores/tails';
import { withGroupOffers } from './group-offers';
import { asymptoticPValue, calibrationOf, pValueOf, type PValue } from './p-value';
import { isScored, type Request } from './request';
import { checkedTest, inEngine, testDataOf } from './run-test';
import type { RunOptions } from './threads/share';
import type { Dataset, Outcome, Result } from './types';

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
    const computed = checkedTest(request, data);
    const calibration = calibrationOf(request, computed);
    const explanation = computed.explain(calibration);
    const { descriptor } = request.hypothesis;
    const assemble = (p: PValue, pictures?: Pictures): Outcome => ({
      analysis: request.given,
      result: resultOf(request, dataset, computed, explanation, p),
      story: {
        title: descriptor.title,
        verdict: explanation.verdicts[p.pValue <= request.keys.alpha ? 0 : 1],
        effect: explanation.effect,
        methodName: methodName(request),
        symbol: computed.symbol,
        calibration: p.words,
        citation: descriptor.citation,
        tables: explanation.tables,
      },
      plotted: {},
      ...pictures,
      figures: pictures ? [...pictures.figures, nullFigure(computed, p.drawn)] : [],
      sources: { ...dataset.sources, ...(dataset.labels && { labels: dataset.labels.column }) },
      overview: dataset.overview,
      provisional: p.method !== calibration.method,
    });
    options.onEarly?.(assemble(asymptoticPValue(computed)));
    const pictures = options.figures ? picturesOf(request, dataset, computed, explanation) : undefined;
    if (pictures && calibration.method !== 'asymptotic')
      options.onEarly?.(assemble(asymptoticPValue(computed), pictures));
    return assemble(pValueOf(request, data, computed, options), pictures);
  });
}

function resultOf(
  request: Request,
  dataset: Dataset,
  computed: ComputedTest,
  explanation: Explanation,
  p: PValue,
): Result {
  const { hypothesis, keys } = request;
  const notes = withGroupOffers(
    [...explanation.notes, ...p.notes, ...dataset.notes, ...request.notes],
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
    estimates: explanation.estimates,
    notes: notes.toSorted((a, b) => Number(b.kind === 'warning') - Number(a.kind === 'warning')),
    reading: dataset.reading,
  };
}

export function methodName(request: Request): string {
  const { hypothesis, keys } = request;
  const { type } = hypothesis.descriptor.keys.find(({ name }) => name === 'method') ?? {};
  const label =
    (type?.kind === 'choice' && type.choices.find(({ value }) => value === keys.method)?.label) || keys.method;
  return isScored(request) ? `${label}, ${scoreInWords(keys.score)}` : label;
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
