import { count, listed, plural, quoted } from '../../../common/words';
import type { EfficiencyProblem } from '../../../engine/planning/efficiency';
import type { NoteEntries } from './entry';

export type PlanFinding =
  | { code: 'asymptotic-plan' }
  | { code: 'unusable-size'; alpha: number }
  | { code: 'unused-data-keys'; keys: string[] }
  | { code: 'failed-samples'; failed: number; samples: number }
  | { code: 'infinite-efficiency'; problem: EfficiencyProblem; density: string }
  /** `rows` are those of the pilot, or of its smallest group. */
  | { code: 'small-pilot'; rows: number; unit: string; grouped: boolean };

export const planEntries: NoteEntries<PlanFinding> = {
  'asymptotic-plan': {
    meaning: 'A plan used asymptotic p-values, where a real analysis might resample.',
    harm: 'none',
    fact: 'In a plan, "auto" means asymptotic p-values.',
    keyAdvice: 'For few rows, set "pValue" to resampled to plan the test as it will run.',
  },
  'unusable-size': {
    meaning: 'A plan has so few rows that no result could be significant.',
    harm: 'wrong-answer',
    fact: ({ alpha }) =>
      `With so few rows no exact p-value can reach the level ${alpha}, so a real analysis would be inconclusive.`,
    advice: 'Plan more rows.',
  },
  'unused-data-keys': {
    code: 'unused-key',
    meaning: 'A plan was given a key that chooses rows or columns of a file.',
    harm: 'none',
    fact: ({ keys }) =>
      `A plan tests the population as it is drawn, so it did not use ${listed(keys.map(quoted), 'or')}.`,
  },
  'failed-samples': {
    meaning: 'The estimator failed in some of the samples of a plan.',
    harm: 'inexact',
    fact: ({ failed, samples }) =>
      `The estimator failed in ${count(failed)} of ${count(samples)} samples, which the power leaves out.`,
  },
  'infinite-efficiency': {
    meaning: 'The classical test breaks down under the tails of a plan, so the efficiency is infinite.',
    harm: 'none',
    fact: ({ problem, density }) =>
      density.startsWith('t:')
        ? `The efficiency is infinite: the classical test needs finite ${problem === 'shape' ? 'fourth moments' : 'variance'}, which ${density} lacks.`
        : `The efficiency is infinite: ${density} has so sharp a peak that its information is infinite.`,
  },
  'small-pilot': {
    meaning: 'A follow-up was planned from very few rows.',
    harm: 'inexact',
    fact: ({ rows, unit, grouped }) =>
      `The plan rests on only ${plural(rows, unit)}${grouped ? ' in the smallest group' : ''}, so the true effect may be far smaller than it assumes.`,
    advice: 'Also plan for the smallest effect that would matter.',
  },
};
