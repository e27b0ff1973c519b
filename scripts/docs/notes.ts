import { questions } from '../../src/questions';
import { sharedNotes } from '../../src/questions/shared/notes';
import { HARMS } from '../../src/questions/shared/notes/entry';
import { markdownTable } from '../markdown-table';

const entries = [sharedNotes, ...questions.map(({ notes }) => notes)]
  .flatMap(Object.entries<(typeof sharedNotes)[string]>)
  .map(([name, entry]) => ({ code: name, ...entry }));

/** An entry has a sentence to stand in for the verdict only if it can make that verdict inconclusive. */
function inconclusiveCauses(): string {
  const causes = entries.filter(({ verdict }) => verdict).sort((a, b) => a.code.localeCompare(b.code));
  return markdownTable(
    ['Warning', 'What was found'],
    causes.map(({ code, meaning }) => [`\`${code}\``, meaning]),
  );
}

/** One row for each public code, with all that it can mean. */
function noteCodes(): string {
  const rows = [...new Set(entries.map(({ code }) => code))].sort().map((code) => {
    const sharing = entries.filter((entry) => entry.code === code);
    return [
      `\`${code}\`${sharing.some(({ verdict }) => verdict) ? ' †' : ''}`,
      `\`${Object.keys(HARMS).find((harm) => sharing.some((entry) => entry.harm === harm))}\``,
      [...new Set(sharing.map(({ meaning }) => meaning))].join(' Or: '),
    ];
  });
  return markdownTable(['Code', 'Harm', 'Meaning'], rows);
}

export const noteParts: Record<string, () => string> = {
  harms: () =>
    markdownTable(
      ['Harm', 'Meaning'],
      Object.entries(HARMS).map(([harm, meaning]) => [`\`${harm}\``, meaning]),
    ),
  'note codes': noteCodes,
  'causes of inconclusive': inconclusiveCauses,
};
