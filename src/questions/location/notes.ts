import { InputError } from '../../common/input-error';
import type { Fix } from '../../common/note';
import { count, listed, plural } from '../../common/words';
import type { LocationFinding, LocationFault } from '../../engine/tests/location/values';
import { unchangedInWords } from '../shared/notes/centers';
import type { NoteEntries } from '../shared/notes/entry';
import type { Refusals } from '../shared/question';
import { columnsThat } from '../shared/wording';

export const locationNotes: NoteEntries<LocationFinding> = {
  'far-center': {
    meaning: 'A column lies wholly on one side of zero, so testing it against zero settles nothing.',
    harm: 'wrong-question',
    fact: ({ columns }) =>
      `${columnsThat(columns, 'lies', 'lie')} wholly on one side of zero, the default centre, so this result was never in doubt.`,
    advice: 'Which question did you mean?',
    remedies: ({ k, pairs }) => [
      { label: 'Test against my own values', set: {}, focus: 'center' },
      ...(k > 1
        ? [pairingRemedy(pairs), { label: 'Are these repeated measures equal?', set: { contrasts: true } }]
        : []),
    ],
  },
  'unchanged-pairs': {
    code: 'at-center',
    meaning: 'Some rows lie exactly at the centre, or show no change, so they add no evidence.',
    harm: 'none',
    fact: ({ unchanged, n }) => unchangedInWords(unchanged, n, 'pair'),
  },
  'close-kurtoses': {
    meaning: 'Some independent components have similar tails, so they cannot be told apart.',
    harm: 'none',
    fact: 'Some components have similar tails, so their separate parts of Q mean little. The p-value is not harmed.',
  },
};

function pairingRemedy(pairs: [earlier: string, later: string][]): Fix {
  if (pairs.length === 0) return { label: 'Compare before with after', set: {}, focus: 'minus' };
  const differences = pairs.map(([earlier, later]) => `${later} − ${earlier}`);
  return {
    label: `Compare ${listed(differences, 'and', 3)}`,
    set: { columns: pairs.map(([, later]) => later), minus: pairs.map(([earlier]) => earlier) },
  };
}

export const locationRefusals: Refusals<LocationFault> = {
  'rows-at-center': ({ away, n }) =>
    new InputError(`Too few rows lie away from the center: ${count(away)} of ${count(n)}.`, { key: 'columns' }),
  'score-list': () =>
    new InputError('This method takes one score. A list needs independent components.', { key: 'score' }),
  'score-count': ({ scores, k }) =>
    new InputError(
      `The list has ${plural(scores, 'score')}, and needs one for each of the ${plural(k, 'component')}.`,
      { key: 'score' },
    ),
};
