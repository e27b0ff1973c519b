import type { Note } from '../common/note';
import { count } from '../common/words';
import { affordable, replicatePValue, replicator, type Calibration } from '../engine/calibration/replicates';
import type { TestData, ComputedTest } from '../engine/hypotheses/framework/hypothesis';
import { isScored, type Request } from './request';
import { shareWork, type RunOptions } from './threads/share';

export interface PValue {
  pValue: number;
  method: Calibration['method'];
  /** The statistic of each replicate, and how many of them did not fail. */
  drawn: Float64Array;
  used: number;
  words: string;
  notes: Note[];
}

export function calibrationOf(request: Request, computed: ComputedTest): Calibration {
  const { pValue, replicates, seed, method } = request.keys;
  if (pValue !== 'auto') return { method: pValue, replicates, seed };
  const ranked = isScored(request) && method !== 'parametric';
  return { method: ranked && affordable(computed, replicates) ? 'resampled' : 'asymptotic', replicates, seed };
}

export function asymptoticPValue({ law, statistic }: ComputedTest): PValue {
  return {
    pValue: law.pValue(statistic),
    method: 'asymptotic',
    drawn: new Float64Array(),
    used: 0,
    words: 'large-sample approximation',
    notes: [],
  };
}

export function pValueOf(
  request: Request,
  { sample, columns, labels }: TestData,
  computed: ComputedTest,
  options: RunOptions,
): PValue {
  const { method, replicates, seed } = calibrationOf(request, computed);
  if (method === 'asymptotic') return asymptoticPValue(computed);
  const model = computed.nulls[method];
  const job = { kind: 'replicates', analysis: request.given, data: { sample, columns, labels }, method } as const;
  const drawn = shareWork(
    replicator(model, seed),
    replicates,
    job,
    `Drawing ${count(replicates)} ${model.noun}`,
    options,
  );
  const { pValue, used } = replicatePValue(computed, drawn);
  const notes: Note[] = [];
  if (used < replicates) {
    const text = `The estimator failed in ${count(replicates - used)} of ${count(replicates)} replicates, so the p-value rests on the other ${count(used)}.`;
    notes.push({ kind: used < 0.95 * replicates ? 'warning' : 'info', code: 'failed-replicates', text });
  }
  if (1 / (used + 1) > request.keys.alpha) {
    const text = `With so few replicates the p-value cannot fall to the level ${request.keys.alpha}, so this test can never reject.`;
    notes.push({
      kind: 'warning',
      code: 'few-replicates',
      text,
      fixes: [{ label: 'Use more replicates', set: {}, focus: 'replicates' }],
    });
  }
  return { pValue, method, drawn, used, words: `${model.exact ? 'exact, ' : ''}${count(used)} ${model.noun}`, notes };
}
