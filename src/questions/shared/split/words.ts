import type { Finding, Fix, ToldNote } from '../../../common/note';
import { listed, plural, quoted } from '../../../common/words';
import type { EstimateTable } from '../figure';
import type { NoteEntries } from '../notes/entry';

/** An analysis that was run once for each level of a column, in words. */

/** How a part came out once all parts are allowed for. `unadjusted` and `out-of-reach` reject only when taken alone. */
export type Standing = 'reject' | 'no-evidence' | 'inconclusive' | 'unadjusted' | 'out-of-reach';

type PValueCell = { pValue: number; atFloor?: boolean };

export interface TestedPart {
  label: string;
  n: number;
  statistic: number;
  symbol: string;
  pValue: PValueCell;
  adjusted: PValueCell;
  standing: Standing;
  /** Its own sentence, notes and tables. */
  verdict: string;
  notes: ToldNote[];
  tables: EstimateTable[];
}

export interface Split {
  column: string;
  /** In the order of the column's levels. */
  parts: TestedPart[];
  failed: { label: string }[];
}

export type SplitFinding = Finding &
  (
    | { code: 'failed-part'; column: string; labels: string[]; cause: string; fixes: Fix[] }
    | { code: 'parts-out-of-reach'; column: string; labels: string[]; parts: number }
    | { code: 'parts-not-compared'; column: string; factors?: string[] }
    | { code: 'no-part'; column: string; rows: number }
  );

const MOST_SENTENCES = 3;
/** Of notes of one kind that differ between the parts, so many are told in full. */
const MOST_NOTES = 2;

/** Such as: dose 0.5 and 1, or site "north". */
export function partsNamed(column: string, labels: readonly string[]): string {
  const shown = labels.map((label) => (Number.isNaN(Number(label)) ? quoted(label) : label));
  return `${column} ${listed(shown, 'and', 6)}`;
}

export const splitEntries: NoteEntries<SplitFinding> = {
  'failed-part': {
    meaning: 'With `split`, the test could not be run on one of the parts.',
    harm: 'wrong-question',
    fact: ({ column, labels, cause }) => `The test could not be run for ${partsNamed(column, labels)}. ${cause}`,
    remedies: ({ fixes }) => fixes,
    verdict: ({ column, labels }) => `For ${partsNamed(column, labels)}, the test could not be run.`,
  },
  'parts-out-of-reach': {
    meaning: 'With `split`, a part has too few rows or replicates to stay significant once all parts are allowed for.',
    harm: 'wrong-answer',
    fact: ({ column, labels, parts }) =>
      `For ${partsNamed(column, labels)}, even the smallest p-value that the test can give would not survive the adjustment for ${plural(parts, 'part')}.`,
    advice: 'Test fewer parts, or all the rows together.',
    remedies: () => [{ label: 'Test all rows together', set: { split: null } }],
    verdict: ({ column, labels }) => `For ${partsNamed(column, labels)}, there is too little to go on.`,
  },
  'parts-not-compared': {
    meaning: 'With `split`, only some parts are significant, which does not show that the parts differ.',
    harm: 'none',
    fact: ({ column }) =>
      `A finding for one level of ${quoted(column)} and none for another does not show that the levels differ from each other.`,
    advice: ({ factors }) => factors && 'The interaction tests that.',
    remedies: ({ factors }) =>
      factors ? [{ label: 'Test the interaction', set: { test: 'effects', factors, split: null } }] : [],
  },
  'no-part': {
    code: 'dropped-rows',
    meaning: 'With `split`, rows that belong to no part were left out.',
    harm: 'none',
    fact: ({ column, rows }) =>
      `${plural(rows, 'row')} with no value in ${quoted(column)} ${rows === 1 ? 'was' : 'were'} left out.`,
  },
};

/** The labels of the parts, by what they have in common. */
export function labelsBy<Part extends { label: string }>(
  parts: readonly Part[],
  key: (part: Part) => string,
): Map<string, string[]> {
  const labels = new Map<string, string[]>();
  for (const part of parts) labels.set(key(part), [...(labels.get(key(part)) ?? []), part.label]);
  return labels;
}

/** What was found in each part, the findings first. Parts that say the same share a sentence. */
export function splitVerdict({ column, parts, failed }: Split): string {
  const labelsOf = (some: readonly { label: string }[]): string =>
    partsNamed(
      column,
      some.map(({ label }) => label),
    );
  const standing = (...wanted: Standing[]): TestedPart[] => parts.filter((part) => wanted.includes(part.standing));
  function sentences(some: TestedPart[], inShort: string): string[] {
    const own = labelsBy(some, ({ verdict }) => verdict);
    if (own.size === 1 && some.length > 1 && some.length === parts.length + failed.length)
      return [`For every level of ${column}: ${some[0].verdict}`];
    if (own.size > MOST_SENTENCES) return [`For ${labelsOf(some)}, ${inShort}.`];
    return [...own].map(([verdict, labels]) => `For ${partsNamed(column, labels)}: ${verdict}`);
  }
  const [weakened, open] = [standing('unadjusted', 'out-of-reach'), standing('inconclusive')];
  return [
    ...sentences(standing('reject'), 'the result is significant'),
    ...(weakened.length > 0
      ? [
          `For ${labelsOf(weakened)}, the result is significant by itself, but not after the adjustment for ${plural(parts.length, 'part')}.`,
        ]
      : []),
    ...sentences(standing('no-evidence'), 'the result is not significant'),
    ...(open.length > 0 ? [`For ${labelsOf(open)}, the test is inconclusive.`] : []),
    ...(failed.length > 0 ? [`For ${labelsOf(failed)}, the test could not be run.`] : []),
  ].join(' ');
}

const STANDINGS: Record<Standing, string> = {
  reject: 'significant',
  'no-evidence': 'no evidence',
  inconclusive: 'inconclusive',
  unadjusted: 'not after adjustment',
  'out-of-reach': 'inconclusive',
};

/** The table of the parts, and then each table that all of them have, joined into one. */
export function splitTables({ column, parts }: Split): EstimateTable[] {
  const symbols = new Set(parts.map(({ symbol }) => symbol));
  const summary: EstimateTable = {
    title: `Each level of ${column}, with p-values adjusted by Holm's method`,
    head: [column, 'n', symbols.size === 1 ? parts[0].symbol : 'Statistic', 'p', 'Adjusted p', 'Verdict'],
    rows: parts.map((part) => [
      part.label,
      part.n,
      part.statistic,
      part.pValue,
      part.adjusted,
      STANDINGS[part.standing],
    ]),
    byColumn: true,
  };
  const joined = new Map<string, EstimateTable>();
  for (const { label, tables } of parts) {
    for (const table of tables) {
      const key = JSON.stringify([table.title, table.head]);
      const { rows = [] } = joined.get(key) ?? {};
      joined.set(key, {
        ...table,
        head: [column, ...table.head],
        rows: [...rows, ...table.rows.map((row) => [label, ...row])],
      });
    }
  }
  return [summary, ...joined.values()];
}

/** A note that all parts have is told once, and any other names its parts. */
export function splitNotes({ column, parts }: Split): ToldNote[] {
  const all = parts.flatMap(({ label, notes }) => notes.map((note) => ({ label, note })));
  return [...new Set(all.map(({ note }) => `${note.kind} ${note.code}`))].flatMap((kind) => {
    const alike = all.filter(({ note }) => `${note.kind} ${note.code}` === kind);
    const texts = [...labelsBy(alike, ({ note }) => note.text)];
    const untold = [...new Set(texts.slice(MOST_NOTES).flatMap(([, labels]) => labels))];
    return texts.slice(0, MOST_NOTES).map(([text, labels], i): ToldNote => {
      const { fixes = [], ...note } = (alike.find((each) => each.note.text === text) ?? alike[0]).note;
      const before = labels.length === parts.length ? '' : `For ${partsNamed(column, labels)}: `;
      const after =
        i === MOST_NOTES - 1 && untold.length > 0 ? ` There is a similar note for ${partsNamed(column, untold)}.` : '';
      const placed = (words = text): string => before + words + after;
      const kept = fixesForAllParts(fixes);
      return {
        ...note,
        text: placed(),
        fact: placed(note.fact),
        plain: placed(note.plain),
        ...(note.leftOut && before && { leftOut: `${note.leftOut} for ${partsNamed(column, labels)}` }),
        ...(kept.length > 0 && { fixes: kept }),
      };
    });
  });
}

/** A part is run with a filter of its own, which a change of the filter would carry over to the whole. */
export function fixesForAllParts(fixes: readonly Fix[]): Fix[] {
  return fixes.filter(({ set }) => !('where' in set));
}
