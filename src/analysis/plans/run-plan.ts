import { InputError } from '../../common/input-error';
import { didYouMean } from '../../common/nearest';
import type { Finding, Note } from '../../common/note';
import { listed, plural } from '../../common/words';
import { efficiency, type EfficiencyProblem } from '../../engine/planning/efficiency';
import { isUsableSize, powerFrom, rejectionTask, type Power } from '../../engine/planning/experiment';
import { sampleSize } from '../../engine/planning/sample-size';
import { inWords } from '../../questions';
import { publicNote, tellNote } from '../../questions/shared/notes';
import { checkFields, openItem } from '../check-fields';
import type { Field } from '../field-types';
import { dataKeysOf, parseRequest, type Request } from '../request';
import type { PlanFinding } from '../../questions/shared/notes/plans';
import { inEngine } from '../run-test';
import { shareWork, type RunOptions } from '../threads/share';
import type { AnalysisKeys, PlanResult, Population } from '../types';
import { countingOf, experimentOf } from './experiment';
import { planFields } from './fields';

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
  const powerAt = (rows: number): Power => simulatePower({ request, population, samples, asRun: false }, rows, options);
  const experiment = experimentOf(request, population);
  if (plan === 'sample-size') checkTarget(target, request.keys.alpha);
  const { failed, usable, ...found } = inEngine(request, {}, options.monitor, () =>
    plan === 'power'
      ? { ...powerAt(n), usable: isUsableSize(experiment, n) }
      : { ...sampleSize(experiment, target, powerAt), usable: true },
  );
  return {
    plan,
    ...found,
    ...countingOf(request, population),
    pValueMethod: experiment.pValueMethod,
    notes: planNotes([...request.findings, ...simulationFindings(request, { failed, samples, usable })]),
  };
}

export interface Simulation {
  request: Request;
  population: Population;
  samples: number;
  /** The test has the defaults of a real analysis, and not those of a plan. */
  asRun: boolean;
}

/** Runs the real test on many samples of size n. */
export function simulatePower(
  { request, population, samples, asRun }: Simulation,
  n: number,
  options: RunOptions,
): Power {
  const experiment = experimentOf(request, population, asRun);
  const job = { kind: 'power', analysis: request.given, population, n, asRun } as const;
  const stage = `Simulating ${plural(samples, 'sample')} of ${plural(n, countingOf(request, population).unit)}`;
  return powerFrom(experiment, n, shareWork(rejectionTask(experiment, n), samples, job, stage, options));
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

function efficiencyResult(keys: AnalysisKeys): PlanResult {
  const { problem, score, density, k } = keys as {
    problem: EfficiencyProblem;
    score: string;
    density: string;
    k: number;
  };
  if (score === 'adaptive' && problem !== 'varma')
    throw new InputError('The score "adaptive" exists only for the problem varma.', { key: 'score' });
  const ratio = inWords(() => efficiency(problem, score, density, k));
  if (Number.isFinite(ratio)) return { plan: 'efficiency', efficiency: ratio, notes: [] };
  const finding: PlanFinding = { code: 'infinite-efficiency', problem, density };
  return { plan: 'efficiency', efficiency: null, notes: planNotes([finding]) };
}

export function planNotes(findings: Finding[]): Note[] {
  return findings.map((finding) => publicNote(tellNote(finding)));
}

function simulationFindings(
  request: Request,
  { failed, samples, usable }: { failed: number; samples: number; usable: boolean },
): PlanFinding[] {
  const findings: PlanFinding[] = [];
  const { pValue, alpha } = request.keys;
  const ignored = Object.keys(dataKeysOf(request)).filter((name) => name !== 'contrasts');
  if (!usable) findings.push({ code: 'unusable-size', alpha });
  if (pValue === 'auto') findings.push({ code: 'asymptotic-plan' });
  if (ignored.length > 0) findings.push({ code: 'unused-data-keys', keys: ignored });
  if (failed > 0) findings.push({ code: 'failed-samples', failed, samples });
  return findings;
}
