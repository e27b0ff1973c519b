import type { Note } from '../../../common/note';
import { count, listed, plural, quoted } from '../../../common/words';
import type { Polar } from '../../estimators/polar';
import { pickRows, spacedIndices, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import { assumptionNotes, needsMoments } from '../diagnostics/assumptions';
import { logFix, SCREENED_ROWS } from '../diagnostics/screening';
import { spreadWarning } from '../diagnostics/spreads';
import type { TestData } from '../framework/test';
import type { Analysis, EffectsKeys } from './analysis';
import { nominalDf, type Layout } from './layout';
import type { Term } from './model';

/** A row with this share of a covariate's sum of squares decides its slope almost alone. */
const DOMINANT_SHARE = 0.5;

/** What the layout of the rows did to the terms. */
export function designNotes({ layout, fit }: Analysis, { method }: EffectsKeys): Note[] {
  const { terms, comparisons, factors, untested } = layout;
  const names = (some: Term[]): string =>
    listed(
      some.map(({ name }) => quoted(name)),
      'and',
      4,
    );
  const notes: Note[] = [];
  if (untested.length > 0) {
    const text = `${untested.length === 1 ? 'The interaction' : 'The interactions'} ${names(untested)} cannot be tested: too many combinations of levels have few rows or none. The effects are taken to add up.`;
    notes.push({ kind: 'info', code: 'untested-interactions', text });
  }
  terms.forEach((term, t) => {
    const [{ df }, nominal] = [comparisons[t], nominalDf(term, factors)];
    if (df === nominal) return;
    const cause = emptyCells(term, layout) ?? `The other terms account for part of ${quoted(term.name)}`;
    const text = `${cause}, so it is tested on ${plural(df, 'degree')} of freedom for each column, not ${count(nominal)}.`;
    notes.push({ kind: 'info', code: 'fewer-df', text });
  });
  const plain = terms.filter((_, t) => method === 'rank' && !fit(comparisons[t].reduced).robust);
  if (plain.length > 0) {
    const text = `With so many equal values, or so few rows for each level, no robust fit exists. The test of ${names(plain)} ranks the residuals of least squares, so outliers can cost it power.`;
    notes.push({ kind: 'info', code: 'least-squares-fit', text });
  }
  return [...notes, ...leverageNotes(layout)];
}

function emptyCells({ name, factors: pair }: Term, { factors, cells }: Layout): string | undefined {
  if (pair.length !== 2) return undefined;
  const [first, second] = pair.map((f) => factors[f]);
  const filled = new Set(cells.levels.map((levels) => `${levels[pair[0]]} ${levels[pair[1]]}`));
  const empty = first.names.flatMap((a, i) =>
    second.names.flatMap((b, j) => (filled.has(`${i} ${j}`) ? [] : `${quoted(a)} with ${quoted(b)}`)),
  );
  return empty.length > 0 ? `The interaction ${quoted(name)} has no rows for ${listed(empty, 'or', 3)}` : undefined;
}

/** Ranks tame a wild response, but not a wild covariate. */
function leverageNotes({ cells: { rows }, terms }: Layout): Note[] {
  return terms.flatMap(({ name, covariate }): Note[] => {
    if (covariate === undefined || rows.n < 15) return [];
    let largest = 0;
    for (let at = covariate; at < rows.values.length; at += rows.k) largest = Math.max(largest, rows.values[at] ** 2);
    if (largest < DOMINANT_SHARE * rows.n) return [];
    const text = `One row lies so far out in ${quoted(name)} that it decides the slope almost alone, which can hide an effect. Check that value.`;
    return [{ kind: 'warning', code: 'far-covariate', text }];
  });
}

/** `sorted` are the residuals in the order of the cells. */
export function residualNotes(
  data: TestData,
  keys: EffectsKeys,
  layout: Layout,
  sorted: Sample,
  fitted: () => Polar,
): Note[] {
  const { sample, columns } = data;
  const from = Math.max(0, (sample.n - SCREENED_ROWS) >> 1);
  const stretch = pickRows(sorted, layout.cells.places.subarray(from, from + SCREENED_ROWS));
  const fixes = logFix(sample, keys);
  const notes = assumptionNotes(
    stretch,
    columns,
    fitted,
    {
      skewed: {
        kind: 'info',
        text: 'That does the test little harm, but the centres lie below or above the means.',
        fixes,
      },
      ties: { kind: 'info', text: 'The test then has less to go on, and the intervals are rough.' },
      // In a file sorted by cell, fitting tiny cells would itself tie neighbours together.
      serial:
        sample.n >= 8 * layout.overall.whole.columns.length
          ? {
              text: 'That is so even after the terms are allowed for. This test assumes independent rows, so its p-values may be far too small.',
            }
          : undefined,
      moments:
        keys.method === 'pillai'
          ? needsMoments(3, 'A few rows drive the means, so this test has little power.')
          : undefined,
    },
    sample,
  );
  const spreads = spreadNote(layout, sorted, columns);
  if (!spreads) return notes;
  const text = `${spreads.text} The intervals assume one spread, so they are too narrow for the wide level.`;
  return [{ ...spreads, text, fixes }, ...notes];
}

/** The first factor whose levels differ in spread. Levels of equal size make that harmless. */
function spreadNote({ factors, cells }: Layout, sorted: Sample, columns: string[]): Note | undefined {
  const screened = spacedIndices(sorted.n, SCREENED_ROWS);
  const notes = factors.flatMap(({ names, codes }) => {
    const members = times(names.length, (): number[] => []);
    for (const i of screened) members[codes[i]].push(cells.places[i]);
    const note = spreadWarning(
      members.map((rows) => pickRows(sorted, rows)),
      names,
      columns,
    );
    const sizes = members.map(({ length }) => length);
    return note ? { ...note, kind: Math.max(...sizes) > 1.5 * Math.min(...sizes) ? note.kind : 'info' } : [];
  });
  return notes.find(({ kind }) => kind === 'warning') ?? notes[0];
}
