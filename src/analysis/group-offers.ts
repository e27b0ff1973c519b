import type { Fix, ToldNote } from '../common/note';
import { tellNote } from '../questions/shared/notes';
import { oneGroupRemedy, type ConclusionFinding } from '../questions/shared/notes/conclusions';
import { catalog } from './catalog';
import type { Request } from './request';
import type { Dataset } from './types';

/** The faults that a mix of groups brings about. */
const SIGNS_OF_POOLING = ['skewed', 'not-elliptical', 'serial-dependence'];

/** Where the file has a label column that this test ignores, offers to filter by it and to compare its groups. */
export function withGroupOffers(
  notes: ToldNote[],
  { needs, keys }: Request,
  { overview, sources }: Dataset,
): ToldNote[] {
  const taken = [
    ...sources.columns,
    ...sources.minus,
    ...Object.values(sources.keys ?? {}).flat(),
    ...Object.keys(keys.where ?? {}),
  ];
  const names = overview.columns.filter(({ name, labels }) => labels && !taken.includes(name)).map(({ name }) => name);
  if (needs.labels || needs.factors || names.length === 0) return notes;
  const comparisons = catalog.tests.flatMap(({ id, title, keys: descriptors }) =>
    descriptors
      .filter(({ type }) => type.kind === 'labels' && !type.use && !type.optional)
      .map(({ name }): Fix => ({ label: title, set: { test: id, ...(names.length === 1 && { [name]: names[0] }) } })),
  );
  const pooled: ConclusionFinding = { code: 'label-column', columns: names, comparisons };
  return [
    ...notes.map((note) =>
      SIGNS_OF_POOLING.includes(note.code) ? { ...note, fixes: [oneGroupRemedy, ...(note.fixes ?? [])] } : note,
    ),
    tellNote(pooled),
  ];
}
