import type { Outcome, Result, TestDescriptor } from '../../src/analysis/types';
import { count, percent, plural } from '../../src/common/words';
import { atFloor } from '../../src/report/numbers';
import { scoreChoice } from '../form/controls/score';

export const GLOSSARY = {
  statistic:
    'The test statistic: how far the data lie from the null hypothesis, in one number. The p-value says whether that is further than chance would take them.',
  df: 'Degrees of freedom: in how many independent ways the data could depart from the null hypothesis. They fix the large-sample distribution of the statistic.',
  asymptotic:
    'The asymptotic p-value comes from the distribution that the statistic has in large samples. It needs no replicates, but it can be off when the rows are few.',
  provisional:
    'This is the large-sample approximation. A p-value from replicates, which is more reliable when the rows are few, takes its place when they are done.',
  inconclusive: 'This p-value does not answer the question that was asked, either way. The warning below says why.',
  safeguard:
    'These data lie outside the range in which the published test is valid, so a close variant that holds there was used. Compare tests shows the published value too.',
  distance:
    'How far the row lies from the centre, allowing for the spread of the columns and their correlations. Far rows do not affect how it is measured.',
  pValues: 'The chance of data at least this extreme, if the null hypothesis holds. Small values count against it.',
};

export function explainP(result: Result): string {
  const floor = ` None of the ${plural(result.replicates, 'replicate')} was as extreme as the data, so they can only bound it.`;
  return (
    `The p-value. ${GLOSSARY.pValues} The verdict takes ${result.alpha} or less as evidence, and so errs on ${percent(result.alpha, 4)} of true nulls. ` +
    `It is not the chance that the null is true, nor the size of the effect.${atFloor(result) ? floor : ''}`
  );
}

export function explainCalibration({ pValueMethod, replicates, df }: Result): string {
  const times = plural(replicates, 'time');
  return {
    asymptotic: Array.isArray(df)
      ? 'The p-value comes from an F distribution, whose second degrees of freedom allow for how few the rows or clusters are. It needs no replicates.'
      : GLOSSARY.asymptotic,
    resampled: `Your data were rearranged at random ${times}, in ways that the null hypothesis makes equally likely. The p-value is the share of those that were at least as extreme.`,
    simulated: `Gaussian data that satisfy the null hypothesis were simulated ${times}. The p-value is the share of those that were at least as extreme.`,
  }[pValueMethod];
}

export function explainRows({ n, reading: { rows, droppedRows } }: Result, counted?: string): string {
  if (counted) return `What was tested, of the ${plural(rows, 'data row')} in the file.`;
  if (n === rows) return 'The rows used: every data row of the file.';
  const missing = droppedRows > 0 ? ` ${plural(droppedRows, 'row')} had a missing value.` : '';
  const rest = rows - n - droppedRows;
  const others =
    rest > 0 ? ` The settings (a selection, a filter or a difference) or the method left out ${count(rest)}.` : '';
  return `The rows used, of the ${count(rows)} data rows in the file.${missing}${others}`;
}

/** The method and its score, in the words of the test's own descriptor. */
export function explainMethod({ result, story }: Outcome, { keys }: TestDescriptor): string {
  const helps = keys.map(({ name, type }) => {
    if (name === 'method' && type.kind === 'choice')
      return type.choices.find(({ value }) => value === result.method)?.help;
    if (type.kind !== 'score' || typeof result.score !== 'string') return undefined;
    const choice = scoreChoice(type.choices, result.score);
    return `A score is the weight that a row gets from the rank of its distance. ${choice?.help ?? ''}`;
  });
  return [...helps, story.citation].filter(Boolean).join('\n\n');
}
