import type { Finding } from '../../../common/note';
import { EstimatorFailure, settle } from '../../numeric/failure';
import { computeTest, type RowsFault } from './compute-test';
import type { CommonKeys, ComputedTest, Test, Safeguard, TestData } from './test';

/** Two p-values below this give the same verdict at any usual level, so the paper's stands. */
const BEYOND_DOUBT = 0.001;

export interface ActingSafeguard {
  name: string;
  reason: Finding;
}

export interface GuardedTest {
  /** The paper's test, or why it does not exist on these data. */
  paper: ComputedTest | EstimatorFailure;
  /** The test to trust. It is the paper's where `acting` is empty. */
  trusted: ComputedTest;
  /** In the order of the steps that they change. */
  acting: ActingSafeguard[];
}

/** Asks each safeguard in turn whether the data lie outside the paper's range, and swaps in its variant if so. */
export function guardedTest(test: Test, data: TestData, keys: CommonKeys): GuardedTest {
  const compute = (names: string[]): ComputedTest | EstimatorFailure =>
    settle(() => computeTest(test, data, keys, names));
  const paper = compute([]);
  const acting: ActingSafeguard[] = [];
  let current = paper;
  for (const safeguard of test.safeguards ?? []) {
    let computed: ComputedTest | EstimatorFailure | undefined;
    const variant = (): ComputedTest | EstimatorFailure =>
      (computed ??= compute([...acting.map(({ name }) => name), safeguard.name]));
    const reason = reasonFor(safeguard, data, keys, current, variant);
    if (reason === undefined) continue;
    // A refusal names the fewest rows that any variant could test.
    if (leastRowsOf(variant()) < leastRowsOf(current) && leastRowsOf(current) < Infinity) current = variant();
    if (variant() instanceof EstimatorFailure) continue;
    current = variant();
    acting.push({ name: safeguard.name, reason });
  }
  if (current instanceof EstimatorFailure) throw current;
  if (paper instanceof EstimatorFailure || acting.length === 0) return { paper, trusted: current, acting };
  const ofTerms = test.safeguards?.some((each) => each.ofTerms && acting.some(({ name }) => name === each.name));
  const isInDoubt = ({ law, statistic, cautiousPValue }: ComputedTest): boolean =>
    (cautiousPValue?.() ?? law.pValue(statistic)) >= BEYOND_DOUBT;
  const matters = ofTerms || [paper, current].some(isInDoubt);
  return matters ? { paper, trusted: current, acting } : { paper, trusted: paper, acting: [] };
}

function leastRowsOf(outcome: ComputedTest | EstimatorFailure): number {
  const fault = outcome instanceof EstimatorFailure ? outcome.fault : undefined;
  return fault?.code === 'too-few-rows' ? (fault as RowsFault).least : Infinity;
}

function reasonFor(
  { trigger, rescue }: Safeguard,
  data: TestData,
  keys: CommonKeys,
  current: ComputedTest | EstimatorFailure,
  variant: () => ComputedTest | EstimatorFailure,
): Finding | undefined {
  if (current instanceof EstimatorFailure) return rescue?.(data, keys, current);
  const usable = (): ComputedTest | undefined => {
    const computed = variant();
    return computed instanceof EstimatorFailure ? undefined : computed;
  };
  return trigger?.(data, keys, current, usable);
}
