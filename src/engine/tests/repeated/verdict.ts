import { capitalised, listed, quoted, rounded } from '../../../common/words';
import { verdictsOn } from '../../../questions/shared/wording';
import type { Explanation, TestData } from '../framework/test';
import type { TermResult } from '../shared/terms';
import { changeInWords } from './names';
import { measuresOf } from './views';

/**
 * With groups, the result's own p-value is that of the interaction. Where it finds nothing and another term does,
 * "no evidence" would be false of the analysis and "reject" false of that p-value, so the sentence says both parts.
 */
export function verdictsOf(
  data: TestData,
  terms: TermResult[],
  alpha: number,
): Pick<Explanation, 'verdicts' | 'doubt'> {
  const design = measuresOf(data);
  const change = changeInWords(design);
  if (!data.labels) return { verdicts: verdictsOn(`${change} within subjects`) };
  const groups = `the groups in ${quoted(data.labels.column)}`;
  const verdicts: [string, string] = [
    `${capitalised(groups)} differ in how ${change}.`,
    `There is no evidence that ${change}, or that ${groups} differ in level or in change.`,
  ];
  const last = terms[terms.length - 1];
  const found = terms.slice(0, -1).filter(({ pValue }) => pValue <= alpha);
  if (last.pValue <= alpha || found.length === 0) return { verdicts };
  const changes = found.some(({ term }) => term === design.within);
  const differ = found.some(({ term }) => term !== design.within);
  const sentence = !changes
    ? `${groups} differ in their overall level, but there is no evidence that ${change}, in all or in some of them`
    : differ
      ? `${change}, and ${groups} differ in their overall level, but there is no evidence that they change differently`
      : `${change}, but there is no evidence that ${groups} change differently`;
  const others = listed(found.map(({ term, pValue }) => `${quoted(term)} has p = ${rounded(pValue, 2)}`));
  const text = `The main p-value asks only whether the groups change differently, and leaves that open. ${others}, in the table of terms.`;
  return {
    verdicts,
    doubt: { verdict: `${capitalised(sentence)}.`, warning: { kind: 'warning', code: 'other-term', text } },
  };
}
