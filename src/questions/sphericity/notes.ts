import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import type { SphericityFinding, SphericityFault } from '../../engine/tests/sphericity/values';
import { rankTestRemedy } from '../shared/notes/assumptions';
import type { NoteEntries } from '../shared/notes/entry';
import { keepUnitsRemedy } from '../shared/notes/shapes';
import type { Refusals } from '../shared/question';

export const sphericityNotes: NoteEntries<SphericityFinding> = {
  'anova-sphericity': {
    meaning: 'The sphericity of repeated-measures ANOVA is another question, which `contrasts` asks.',
    harm: 'none',
    fact: 'This is stricter than the sphericity of repeated-measures ANOVA, which asks only that the differences between measures have equal spreads.',
    remedies: () => [{ label: 'Test as in repeated-measures ANOVA', set: { contrasts: true } }],
  },
  'heavily-tied': {
    code: 'column-ranks',
    meaning: 'Some columns are heavily tied, so a safeguard ranked each column alone.',
    harm: 'none',
    fact: 'Some columns have many tied values, which the usual test can mistake for a correlation, so each column is ranked on its own.',
  },
  'unsettled-columns': {
    code: 'column-ranks',
    meaning: 'The rows are too few or too tied for a robust shape, so a safeguard ranked each column alone.',
    harm: 'none',
    fact: 'The rows are too few or too tied for a robust estimate of how all the columns vary together, so each column is ranked on its own.',
  },
};

export const sphericityRefusals: Refusals<SphericityFault> = {
  'standardized-with': ({ key }) =>
    new InputError(`Standardized columns are tested only for correlation, so a ${key} cannot be given too.`, {
      key,
      keyAdvice: `Set only one of "standardize" and "${key}".`,
      fixes: [{ label: `Remove the ${key}`, set: { [key]: null } }, keepUnitsRemedy],
    }),
  'no-standardized-form': ({ methods }) =>
    new InputError('This method has no form for standardized columns.', {
      key: 'method',
      keyAdvice: `Set "method" to one of ${methods.join(', ')}, or remove "standardize".`,
      fixes: [rankTestRemedy, keepUnitsRemedy],
    }),
  'many-sign-adjusted-columns': ({ k }) =>
    new InputError(
      `The sign-adjusted method has a limit of ${limits.signAdjustedColumns.most} columns, and there are ${k}.`,
      { key: 'method' },
    ),
  'few-directions': () =>
    new InputError('The sign-adjusted statistic does not exist: the rows point in too few directions.', {
      key: 'columns',
    }),
};
