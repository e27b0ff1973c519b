import type { Finding, Note, ToldNote } from '../../../common/note';
import { assumptionEntries } from './assumptions';
import { centerEntries } from './centers';
import { columnEntries } from './columns';
import { conclusionEntries } from './conclusions';
import { modelEntries } from '../model/notes';
import { designEntries } from './design';
import type { NoteEntry, NoteRegistry } from './entry';
import { planEntries } from './plans';
import { shapeEntries } from './shapes';
import { readingEntries } from './reading';
import { splitEntries } from '../split/words';
import { rowEntries } from './rows';

/** The entries that every question has. Each question adds its own. */
export const sharedNotes: NoteRegistry = {
  ...assumptionEntries,
  ...centerEntries,
  ...shapeEntries,
  ...conclusionEntries,
  ...modelEntries,
  ...columnEntries,
  ...designEntries,
  ...rowEntries,
  ...planEntries,
  ...readingEntries,
  ...splitEntries,
};

export function entryOf(finding: Finding, own: NoteRegistry = {}): NoteEntry<Finding> {
  const entry = own[finding.code] ?? sharedNotes[finding.code];
  if (!entry) throw new Error(`The registry of notes has no entry "${finding.code}".`);
  return entry as NoteEntry<Finding>;
}

export function wordsOf(words: NoteEntry<Finding>['advice'], finding: Finding): string | undefined {
  return typeof words === 'function' ? words(finding) : words;
}

/** A finding in words. `aside` is a last sentence. */
export function tellNote(finding: Finding, own?: NoteRegistry, aside?: string): ToldNote {
  const entry = entryOf(finding, own);
  const [fact, advice, keyAdvice, leftOut] = [entry.fact, entry.advice, entry.keyAdvice, entry.leftOut].map((words) =>
    wordsOf(words, finding),
  );
  const joined = (...sentences: (string | undefined)[]): string => sentences.filter(Boolean).join(' ');
  const fixes = entry.remedies?.(finding) ?? [];
  return {
    kind: entry.harm === 'none' || finding.harmless ? 'info' : 'warning',
    code: entry.code ?? finding.code,
    text: joined(fact, advice, keyAdvice, aside),
    ...(fixes.length > 0 && { fixes }),
    fact,
    plain: joined(fact, advice, aside),
    ...(leftOut && { leftOut }),
  };
}

/** A note as a result gives it. */
export function publicNote({ kind, code, text, fixes }: ToldNote): Note {
  return { kind, code, text, ...(fixes && { fixes }) };
}
