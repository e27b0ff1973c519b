import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Fix, ToldNote } from '../../src/common/note';
import { plural } from '../../src/common/words';
import { noteText } from '../model/panel-words';
import { Icon } from './icon';
import { Fixes, Notice } from './notice';

interface Props {
  /** The most harmful first. */
  notes: readonly ToldNote[];
  onFix?(fix: Fix): void;
}

/** Such as "1 more warning, 2 notes". */
function countOf(notes: readonly ToldNote[]): string {
  const warnings = notes.filter(({ kind }) => kind === 'warning').length;
  const others = notes.length - warnings;
  return [warnings > 0 && plural(warnings, 'more warning'), others > 0 && plural(others, 'note')]
    .filter(Boolean)
    .join(', ');
}

/** The first warning, with every other note folded under it. */
export function Notes({ notes, onFix }: Props): JSX.Element {
  const [open, setOpen] = useState(false);
  const first = notes.find(({ kind }) => kind === 'warning');
  const folded = notes.filter((note) => note !== first);
  const notice = (note: ToldNote): JSX.Element => (
    <Notice tone={note.kind} actions={onFix && <Fixes fixes={note.fixes} look="link" onFix={onFix} />}>
      {noteText(note)}
    </Notice>
  );
  return (
    <div class="notes">
      {first && notice(first)}
      {folded.length > 0 && (
        <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>
            <Icon name="chevron" />
            {countOf(folded)}
          </summary>
          {folded.map(notice)}
        </details>
      )}
    </div>
  );
}
