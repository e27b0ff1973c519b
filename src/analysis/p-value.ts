import type { Note } from '../common/note';
import { count } from '../common/words';
import { chooseCalibration } from '../engine/calibration/choose';
import { lawPValue, replicatePValue, replicator, type Calibration } from '../engine/calibration/replicates';
import type { ComputedTest, TestData } from '../engine/tests/framework/test';
import { isRanked, type Request } from './request';
import type { ChosenTest } from './run-test';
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
  return chooseCalibration(computed, request.keys, isRanked(request));
}

export function lawBasedPValue(computed: ComputedTest, calibration: Calibration): PValue {
  return {
    pValue: lawPValue(computed, calibration),
    method: 'asymptotic',
    drawn: new Float64Array(),
    used: 0,
    words: calibration.corrected ? 'approximation with a small-sample correction' : 'large-sample approximation',
    notes: [],
  };
}

export function pValueOf(
  request: Request,
  data: TestData,
  { computed, acting }: ChosenTest,
  options: RunOptions,
): PValue {
  const calibration = calibrationOf(request, computed);
  const { method, replicates, seed } = calibration;
  if (method === 'asymptotic') return lawBasedPValue(computed, calibration);
  const model = computed.nulls[method];
  const drawn = shareWork(
    replicator(model, seed),
    replicates,
    {
      kind: 'replicates',
      analysis: request.given,
      data: { ...data, pairs: undefined, fits: undefined },
      safeguards: acting.map(({ name }) => name),
      method,
    },
    `Drawing ${count(replicates)} ${model.noun}`,
    options,
  );
  const { pValue, used } = replicatePValue(computed, drawn);
  const notes: Note[] = [];
  if (used < replicates) {
    const text = `The estimator failed in ${count(replicates - used)} of ${count(replicates)} replicates, so the p-value rests on the other ${count(used)}.`;
    notes.push({ kind: used < 0.95 * replicates ? 'warning' : 'info', code: 'failed-replicates', text });
  }
  if (replicates < request.keys.replicates) {
    const text = `The large-sample approximation may fail on these data, and resampling them is slow, so the p-value rests on ${count(replicates)} ${model.noun}.`;
    const fixes = [{ label: `Draw all ${count(request.keys.replicates)}`, set: { pValue: method } }];
    notes.push({ kind: 'info', code: 'fewer-replicates', text, fixes });
  }
  const words = `${count(used)} ${model.noun}${model.exactUnder ? `, exact under ${model.exactUnder}` : ''}`;
  return { pValue, method, drawn, used, words, notes };
}
