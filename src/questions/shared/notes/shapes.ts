import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { count, listed, percent, quoted, rounded } from '../../../common/words';
import type { ShapeFinding, ShapeFault } from '../../../engine/tests/shared/shape-values';
import { correlationText } from '../pairs';
import type { Refusals } from '../question';
import { logRemedies, resampleRemedy } from './assumptions';
import type { NoteEntries } from './entry';

const standardizeRemedy: Fix = { label: 'Standardize the columns', set: { standardize: true } };
export const keepUnitsRemedy: Fix = { label: 'Keep the units', set: { standardize: null } };
const chooseColumnsRemedy: Fix = { label: 'Choose columns', set: {}, focus: 'columns' };
const classicalRemedy = (method: string): Fix => ({ label: 'Use the classical test', set: { method } });

export const shapeEntries: NoteEntries<ShapeFinding> = {
  'few-rows-per-column': {
    code: 'small-sample',
    meaning: 'The rows are too few for the large-sample p-value of a test about shape.',
    harm: 'inexact',
    fact: 'There are few rows for so many columns. The large-sample p-value is then too small, perhaps by enough to change the verdict.',
    remedies: () => [resampleRemedy],
  },
  powerless: {
    code: 'few-rows',
    meaning: 'The rows are so few that the test often misses even a very large effect.',
    harm: 'wrong-answer',
    fact: ({ n }) => `With ${n} rows this test often misses even a very large effect. Only more rows can settle this.`,
    verdict: 'There are too few rows to tell.',
  },
  'one-pair': {
    meaning: 'The joint test finds nothing, but one pair of columns has a significant adjusted p-value.',
    harm: 'wrong-answer',
    fact: ({ columns, correlation, pValue }) =>
      `${listed(columns.map(quoted))} have a correlation of ${correlationText(correlation)}, with p = ${rounded(pValue, 2)} after adjusting for all the pairs. The joint test spreads its power over them, and can miss a relation in one.`,
    remedies: ({ columns: [first, second] }) => [
      { label: 'Test that pair alone', set: { test: 'independence', columns: [first], against: [second] } },
    ],
    verdict: ({ columns }) =>
      `The columns together show no clear relation, but ${listed(columns.map(quoted))} are correlated.`,
  },
  'dominant-scale': {
    meaning: 'One column spreads far more widely than another, in a test that depends on their units.',
    harm: 'wrong-question',
    fact: ({ widest, narrowest, ratio, consequence }) =>
      `${quoted(widest)} spreads ${rounded(ratio, 2)} times as widely as ${quoted(narrowest)}. If their units differ, ${consequence === 'rejection' ? 'this test rejects' : 'the widest columns make up the first components'} for that reason alone.`,
    advice: ({ canStandardize }) =>
      `${canStandardize ? 'Standardize the columns, or use' : 'Use'} columns that share a unit.`,
    keyAdvice: ({ canStandardize }) => (canStandardize ? 'Set "standardize" to true.' : undefined),
    remedies: ({ canStandardize, logs }) => [
      ...(canStandardize ? [standardizeRemedy] : []),
      ...logRemedies(logs),
      chooseColumnsRemedy,
    ],
  },
  'close-eigenvalues': {
    meaning: 'Two principal components that the test must tell apart have nearly the same variance.',
    harm: 'wrong-answer',
    fact: ({ component, affects, harmless }) => {
      const consequence =
        affects === 'share'
          ? `The share of those kept is then ${harmless ? 'a little overestimated' : 'overestimated, and the p-value may be too small'}`
          : `Their estimated directions are then arbitrary${harmless ? '' : ', and the p-value says little'}`;
      return `Components ${component} and ${component + 1} have nearly the same variance, so the data cannot tell them apart. ${consequence}.`;
    },
  },
};

const NO_SHAPE = 'A robust shape does not exist for these data:';

export const shapeRefusals: Refusals<ShapeFault> = {
  'asymmetric-shape': ({ key, cell: [a, b], entries }) =>
    new InputError(
      [
        { key },
        ` must be symmetric and positive definite, but row ${a + 1}, column ${b + 1} holds ${entries[0]}, and row ${b + 1}, column ${a + 1} holds ${entries[1]}.`,
      ],
      { key },
    ),
  'indefinite-shape': ({ key }) =>
    new InputError(
      [
        { key },
        ' is not positive definite, so no cloud of points has that shape. Its diagonal must be positive, and large enough for the entries off it.',
      ],
      { key },
    ),
  'unresolved-components': ({ standardize }) =>
    new InputError(
      standardize
        ? 'The columns are too nearly collinear for principal components to be computed. Leave one of them out.'
        : 'The spreads differ too much for principal components to be computed. Standardize or rescale the columns.',
      { key: 'columns', fixes: standardize ? [] : [standardizeRemedy] },
    ),
  'tied-columns': ({ tied: [{ column, value, share }, ...more], others, classical }) => {
    const names = more.map((each) => quoted(each.column));
    const too = more.length > 0 ? `, and most share one value in ${listed(names, 'and', 4)} too` : '';
    const leave = `Leave ${more.length > 0 ? 'those columns' : 'that column'} out`;
    const canLeave = others.length >= 2;
    return new InputError(
      `${NO_SHAPE} ${percent(share, 0)} of the rows have ${Number.isInteger(value) ? value : rounded(value)} in ${quoted(column)}${too}. ${canLeave ? `${leave}, or use` : 'Use'} the classical test, which ties do not stop.`,
      {
        key: 'columns',
        column,
        fixes: [...(canLeave ? [{ label: leave, set: { columns: others } }] : []), classicalRemedy(classical)],
      },
    );
  },
  'unsettled-shape': ({ n, k, classical }) =>
    new InputError(
      `Too few rows: ${count(n)} rows do not settle a robust shape of ${k} columns. Test fewer columns, or use the classical test.`,
      { key: 'columns', fixes: [chooseColumnsRemedy, classicalRemedy(classical)] },
    ),
  'flat-shape': ({ columns, classical }) =>
    new InputError(
      `${NO_SHAPE} too many rows are equal, or lie on one line or plane${columns.length > 0 ? ` in ${listed(columns.map(quoted), 'and', 8)}` : ''}. Test other columns, or use the classical test.`,
      { key: 'columns', column: columns[0], fixes: [chooseColumnsRemedy, classicalRemedy(classical)] },
    ),
};
