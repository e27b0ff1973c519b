import { InputError } from '../../common/input-error';
import { didYouMean } from '../../common/nearest';
import type { Note } from '../../common/note';
import { count, listed, quoted } from '../../common/words';
import { efficiency, type Problem } from '../../engine/planning/efficiency';
import type { Power } from '../../engine/planning/experiment';
import { sampleSize } from '../../engine/planning/sample-size';
import { inWords } from '../../questions';
import { publicNote, tellNote } from '../../questions/shared/notes';
import { checkFields, openItem } from '../check-fields';
import type { Field } from '../field-types';
import { dataKeysOf, parseRequest, type Request } from '../request';
import { inEngine } from '../run-test';
import type { RunOptions } from '../threads/share';
import type { AnalysisKeys, PlanResult, Population } from '../types';
import { countingOf, experimentOf } from './experiment';
import { planFields } from './fields';
import { simulatePower } from './power';

type SimulationKeys = { population: Population; n: number; samples: number; seed: number; power: number };

export function isPlan(item: unknown): boolean {
  return typeof item === 'object' && item !== null && 'plan' in item;
}

export function runPlan(item: unknown, options: RunOptions = {}): PlanResult {
  const { plan, ...given } = openItem(item, 'A plan');
  if (plan === 'efficiency') return efficiencyResult(withFieldDefaults(given, planFields.efficiency, plan));
  if (plan !== 'power' && plan !== 'sample-size') {
    const kinds = Object.keys(planFields);
    throw new InputError(`"plan" must be ${listed(kinds, 'or')}.${didYouMean(String(plan), kinds)}`, { key: 'plan' });
  }
  const { analysis, ...rest } = given;
  const {
    population,
    n,
    samples,
    seed,
    power: target,
  } = withFieldDefaults(rest, planFields[plan], plan) as unknown as SimulationKeys;
  const request = parseRequest({ ...openItem(analysis, 'The "analysis" of a plan'), seed });
  const powerAt = (rows: number): Power => simulatePower(request, population, rows, samples, options);
  const experiment = experimentOf(request, population);
  if (plan === 'sample-size') checkTarget(target, request.keys.alpha);
  const { failed, ...found } = inEngine(request, {}, options.monitor, () =>
    plan === 'power' ? powerAt(n) : sampleSize(experiment, target, powerAt),
  );
  return {
    plan,
    ...found,
    ...countingOf(request, population),
    pValueMethod: experiment.pValueMethod,
    notes: simulationNotes(request, failed, samples),
  };
}

export function checkTarget(power: number, alpha: number): void {
  if (power > alpha && power < 1) return;
  throw new InputError(`"power" must lie above the level alpha = ${alpha} and below 1, not ${power}.`, {
    key: 'power',
  });
}

export function withFieldDefaults(given: Record<string, unknown>, fields: Field[], plan: string): AnalysisKeys {
  const defaults = fields.flatMap((field) =>
    field.default === undefined ? [] : [[field.name, field.default] as const],
  );
  return { ...Object.fromEntries(defaults), ...checkFields(given, fields, `the plan ${plan}`) };
}

function efficiencyResult({ problem, score, density, k }: AnalysisKeys): PlanResult {
  const ratio = inWords(() => efficiency(problem as Problem, score as string, density as string, k as number));
  if (Number.isFinite(ratio)) return { plan: 'efficiency', efficiency: ratio, notes: [] };
  const cause = (density as string).startsWith('t:')
    ? `the classical test needs finite ${problem === 'shape' ? 'fourth moments' : 'variance'}, which ${density as string} lacks`
    : `${density as string} has so sharp a peak that its information is infinite`;
  return {
    plan: 'efficiency',
    efficiency: null,
    notes: [{ kind: 'info', code: 'infinite-efficiency', text: `The efficiency is infinite: ${cause}.` }],
  };
}

function simulationNotes(request: Request, failed: number, samples: number): Note[] {
  const notes = request.findings.map((finding) => publicNote(tellNote(finding)));
  if (request.keys.pValue === 'auto') {
    const text =
      'In a plan, "auto" means asymptotic p-values. For few rows, set "pValue" to resampled to plan the test as it will run.';
    notes.push({ kind: 'info', code: 'asymptotic-plan', text });
  }
  const ignored = Object.keys(dataKeysOf(request)).filter((name) => name !== 'contrasts');
  if (ignored.length > 0) {
    const text = `A plan tests the population as it is drawn, so it did not use ${listed(ignored.map(quoted), 'or')}.`;
    notes.push({ kind: 'info', code: 'unused-key', text });
  }
  if (failed > 0) {
    const text = `The estimator failed in ${count(failed)} of ${count(samples)} samples, which the power leaves out.`;
    notes.push({ kind: 'warning', code: 'failed-samples', text });
  }
  return notes;
}
