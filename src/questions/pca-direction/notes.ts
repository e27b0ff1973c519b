import { InputError } from '../../common/input-error';
import { rounded } from '../../common/words';
import type { DirectionFinding, DirectionFault } from '../../engine/tests/pca-direction/values';
import type { NoteEntries } from '../shared/notes/entry';
import { keepUnitsRemedy } from '../shared/notes/shapes';
import type { Refusals } from '../shared/question';

export const directionNotes: NoteEntries<DirectionFinding> = {
  'far-direction': {
    code: 'far-null',
    meaning: "The direction tested is so far from the estimate that the paper's statistic is replaced.",
    harm: 'none',
    fact: "The direction tested lies far from the estimated one, where the paper's test loses its power. This variant keeps it.",
  },
  'rough-axes': {
    code: 'far-null',
    meaning: "The columns are so many for the rows that the paper's statistic is replaced.",
    harm: 'none',
    fact: "With so many columns for the rows, the estimated axes lie far from the true ones, and the paper's test rejects too often. This variant does not rely on them.",
  },
  'other-axis': {
    meaning: 'The direction tested lies nearer to another component than to the one tested.',
    harm: 'wrong-answer',
    fact: ({ nearest, component, harmless }) =>
      `The direction tested lies nearer to component ${nearest} than to component ${component}.${harmless ? '' : ' The test can accept a direction that is really another component, so a large p-value says little here.'}`,
    remedies: ({ nearest }) => [{ label: `Test component ${nearest}`, set: { component: nearest } }],
    verdict: ({ nearest, component }) =>
      `The direction tested fits component ${nearest} better than component ${component}, so this test cannot support it.`,
  },
  'wide-angle': {
    meaning: 'The estimated component lies far from the direction tested, and the test does not reject.',
    harm: 'wrong-answer',
    fact: ({ angle }) =>
      `The estimate lies ${rounded(angle, 2)}° from the direction tested, yet these rows cannot show that the two differ. A large p-value is no sign that they agree.`,
    verdict: 'The data are too few or too uneven to tell.',
  },
};

export const directionRefusals: Refusals<DirectionFault> = {
  'absent-component': ({ component, k }) =>
    new InputError([{ key: 'component' }, ` is ${component}, but ${k} columns have only ${k} components.`], {
      key: 'component',
    }),
  'zero-direction': () =>
    new InputError([{ key: 'direction' }, ' needs at least one weight that is not zero.'], { key: 'direction' }),
  'two-standardized-columns': () =>
    new InputError(
      'With two columns, standardizing fixes the axes: they are always the sum and the difference, so there is no direction to test.',
      { key: 'standardize', fixes: [keepUnitsRemedy] },
    ),
};
