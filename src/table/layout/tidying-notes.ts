import type { Note } from '../../common/note';
import { listed, quoted } from '../../common/words';
import { formatFix } from '../format';
import { textOf } from '../text/records';
import { distinctNames } from './names';
import type { Shape } from './shape';
import type { Layout } from './types';

/** A note for each way in which the table that is read differs from the cells as they stand. */
export function tidyingNotes(layout: Omit<Layout, 'notes'>, { rows, numeric }: Shape): Note[] {
  const { format, headers, mainHeaders, merged, splitter } = layout;
  const notes: Note[] = [];
  const tell = (code: string, text: string, more?: Partial<Note>): number =>
    notes.push({ kind: 'info', code, text, ...more });

  if (splitter.unwraps) tell('quoted-lines', 'Whole lines are wrapped in quotes. The cells inside them were read.');
  const formula = rows
    .flatMap(({ record }) => numeric.slice(0, 20).map((j) => record.fields[j].raw.trim()))
    .find((raw) => /^"?="/.test(raw));
  if (formula) tell('formula-cells', `Cells such as ="${textOf(formula)}" were read as the numbers inside them.`);
  const joined = mainHeaders && headers.findLast((name, j) => name !== mainHeaders[j]);
  if (joined) tell('joined-header', `The header has several rows, which gave names such as ${quoted(joined)}.`);
  if (merged.length > 0) {
    const names = distinctNames(headers);
    const columns = listed(merged.map((j) => quoted(names[j])));
    tell(
      'merged-labels',
      `The labels in ${columns} are written once per block, so each blank took the label above it.`,
      {
        fixes: [formatFix('Leave the blanks empty', format, { tidy: false })],
      },
    );
  }
  return notes;
}
