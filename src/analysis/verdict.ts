import type { Finding, ToldNote } from '../common/note';
import type { ActingSafeguard } from '../engine/tests/framework/safeguard';
import type { Assessment, ComputedTest } from '../engine/tests/framework/test';
import { entryOf, tellNote, wordsOf } from '../questions/shared/notes';
import type { ConclusionFinding } from '../questions/shared/notes/conclusions';
import type { Question, Telling } from '../questions/shared/question';
import type { PValue } from './p-value';
import type { Request } from './request';
import type { ChosenTest } from './run-test';
import type { Result } from './types';

export interface Conclusion {
  verdict: Result['verdict'];
  /** Why it is inconclusive, the main cause first. */
  doubts: Finding[];
  /** What the safeguards would have done, where that does not make it inconclusive. */
  findings: Finding[];
}

/** Turns a p-value into a verdict. It never says "no evidence" where the test could not have found any. */
export function conclude(
  { question, keys: { alpha } }: Request,
  { computed, acting, declined }: ChosenTest,
  { doubt }: Pick<Assessment, 'doubt'>,
  p: PValue,
  pValueOf: (test: ChosenTest) => number,
): Conclusion {
  const rejected = p.pValue <= alpha;
  const findings: Finding[] = [];
  const causes = [doubt];
  // Where the level is out of reach, replicates or a safeguard's law can pass it only by luck.
  if (!rejected || p.method === 'resampled' || acting.length > 0) causes.push(fewRows(computed.leastPValue, alpha));
  if (!rejected && !causes.some(Boolean)) causes.push(fewReplicates(p, alpha) ?? fewValues(computed, p, alpha));
  if (declined) {
    const pValue = pValueOf({ computed: declined.trusted, acting: declined.acting });
    const reasons = declined.acting.map((safeguard) => tellSafeguard(safeguard, question).text);
    const off: ConclusionFinding = { code: 'safeguard-off', pValue, reasons, harmless: pValue <= alpha === rejected };
    if (rejected || pValue > alpha) findings.push(off);
    else causes.unshift(off);
  }
  const doubts = causes.filter((cause) => cause !== undefined);
  return { verdict: doubts.length > 0 ? 'inconclusive' : rejected ? 'reject' : 'no-evidence', doubts, findings };
}

export function verdictInWords(
  { verdict, doubts: [cause] }: Conclusion,
  { doubt }: Pick<Assessment, 'doubt'>,
  { verdicts, inconclusive }: Telling,
  { notes }: Question,
): string {
  if (!cause) return verdicts[verdict === 'reject' ? 0 : 1];
  const own = cause === doubt ? inconclusive : undefined;
  return own ?? wordsOf(entryOf(cause, notes).verdict, cause) ?? 'The test cannot answer this question on these data.';
}

/** Why a safeguard acted. The note's code is the safeguard's name, whatever its reason. */
export function tellSafeguard({ name, reason }: ActingSafeguard, { notes }: Question): ToldNote {
  return { ...tellNote(reason, notes), kind: 'info', code: name };
}

function fewRows(leastPValue = 0, alpha: number): ConclusionFinding | undefined {
  return leastPValue > alpha ? { code: 'few-rows', leastPValue, alpha } : undefined;
}

function fewReplicates({ used }: PValue, alpha: number): ConclusionFinding | undefined {
  return used > 0 && 1 / (used + 1) > alpha ? { code: 'few-replicates', alpha } : undefined;
}

/** Ties can leave so few rearrangements that even the most extreme one is common. */
function fewValues({ law }: ComputedTest, { drawn, used }: PValue, alpha: number): ConclusionFinding | undefined {
  if (law.tail === 'lower') return undefined;
  const largest = drawn.reduce((most, value) => (value > most ? value : most), 0);
  const share = drawn.filter((value) => value >= largest * (1 - 1e-9)).length / used;
  return share > alpha && share * used >= 5 ? { code: 'few-values', leastPValue: share, alpha } : undefined;
}
