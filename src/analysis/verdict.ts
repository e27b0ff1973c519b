import type { Note } from '../common/note';
import { rounded } from '../common/words';
import type { ComputedTest, Doubt, Explanation } from '../engine/tests/framework/test';
import type { PValue } from './p-value';
import type { Request } from './request';
import type { ChosenTest } from './run-test';
import type { Result } from './types';

export interface Conclusion {
  verdict: Result['verdict'];
  sentence: string;
  /** The warnings that say why it is inconclusive. */
  doubts: Note[];
  /** What the safeguards did, or would have done. */
  notes: Note[];
}

/** Turns a p-value into a verdict. It never says "no evidence" where the test could not have found any. */
export function conclude(
  { keys: { alpha } }: Request,
  { computed, acting, declined }: ChosenTest,
  explanation: Explanation,
  p: PValue,
  pValueOf: (test: ChosenTest) => number,
): Conclusion {
  const rejected = p.pValue <= alpha;
  const notes = acting.map(({ name, reason }): Note => ({ kind: 'info', code: name, text: reason }));
  const doubts = [explanation.doubt];
  // Where the level is out of reach, replicates can pass it only by luck.
  if (!rejected || p.method === 'resampled') doubts.push(fewRows(computed.leastPValue, alpha));
  if (!rejected && !doubts.some(Boolean)) doubts.push(fewReplicates(p, alpha) ?? fewValues(computed, p, alpha));
  if (declined) {
    const guarded = pValueOf({ computed: declined.trusted, acting: declined.acting });
    const reasons = declined.acting.map(({ reason }) => reason).join(' ');
    const warning: Note = {
      kind: guarded <= alpha === rejected ? 'info' : 'warning',
      code: 'safeguard-off',
      text: `Safeguards are switched off. With them, the p-value would be ${rounded(guarded, 2)}, and the result would say: ${reasons}`,
      fixes: [{ label: 'Switch safeguards on', set: { safeguard: null } }],
    };
    if (rejected || guarded > alpha) notes.push(warning);
    else doubts.unshift({ verdict: "The paper's test cannot answer this question on these data.", warning });
  }
  const raised = doubts.filter((doubt) => doubt !== undefined);
  if (raised.length > 0)
    return {
      verdict: 'inconclusive',
      sentence: raised[0].verdict,
      doubts: raised.map(({ warning }) => warning),
      notes,
    };
  const sentence = explanation.verdicts[rejected ? 0 : 1];
  return { verdict: rejected ? 'reject' : 'no-evidence', sentence, doubts: [], notes };
}

function fewRows(leastPValue = 0, alpha: number): Doubt | undefined {
  if (leastPValue <= alpha) return undefined;
  const text = `With so few rows the p-value cannot fall below ${rounded(leastPValue, 2)}, however large the effect, so it cannot reach the level ${alpha}. Only more rows can settle this.`;
  return { verdict: 'There are too few rows to tell.', warning: { kind: 'warning', code: 'few-rows', text } };
}

function fewReplicates({ used }: PValue, alpha: number): Doubt | undefined {
  if (used === 0 || 1 / (used + 1) <= alpha) return undefined;
  const text = `With so few replicates the p-value cannot fall to the level ${alpha}, so this test can never reject.`;
  const fixes = [{ label: 'Use more replicates', set: {}, focus: 'replicates' }];
  return {
    verdict: 'There are too few replicates to tell.',
    warning: { kind: 'warning', code: 'few-replicates', text, fixes },
  };
}

/** Ties can leave so few rearrangements that even the most extreme one is common. */
function fewValues({ law }: ComputedTest, { drawn, used }: PValue, alpha: number): Doubt | undefined {
  if (law.tail === 'lower') return undefined;
  const largest = drawn.reduce((most, value) => (value > most ? value : most), 0);
  const share = drawn.filter((value) => value >= largest * (1 - 1e-9)).length / used;
  if (!(share > alpha && share * used >= 5)) return undefined;
  const text = `So many values are tied that the p-value cannot fall below about ${rounded(share, 1)}, however they lie, so it cannot reach the level ${alpha}.`;
  return { verdict: 'Too few rows differ to tell.', warning: { kind: 'warning', code: 'few-rows', text } };
}
