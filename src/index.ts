import { runAnalysis, runPlan } from './analysis';
import type { Analysis, EfficiencyPlan, Options, Plan, PowerPlan, SampleSizePlan } from './analysis/inputs';
import type { EstimatesByTest } from './engine/tests/estimates';
import type { EfficiencyResult, PlanResult, PowerResult, Result } from './analysis/types';

export type { Analysis, EstimatesByTest, Options, Plan, PlanResult, Result };

/** Runs one test. It rejects with an error named `InputError` when the keys or the data are at fault. */
export function analyze<Test extends keyof EstimatesByTest>(
  analysis: Analysis & { test: Test },
  options?: Options,
): Promise<Result & { estimates: EstimatesByTest[Test] }>;
export function analyze(analysis: Analysis, options?: Options): Promise<Result>;
export async function analyze(analysis: Analysis, options: Options = {}): Promise<Result> {
  return (await runAnalysis(analysis, { threads: options.threads })).result;
}

/** Computes an efficiency, a power or a sample size. */
export function plan(plan: EfficiencyPlan, options?: Options): Promise<EfficiencyResult>;
export function plan(plan: PowerPlan | SampleSizePlan, options?: Options): Promise<PowerResult>;
export function plan(plan: Plan, options?: Options): Promise<PlanResult>;
export async function plan(plan: Plan, options: Options = {}): Promise<PlanResult> {
  return runPlan(plan, { threads: options.threads });
}
