import type { JSX } from 'preact';
import type { AnalysisKeys, KeyDescriptor } from '../../../src/analysis/types';
import { count } from '../../../src/common/words';
import { pairKeys, pairsOf, withColumnToggled, type ColumnPair, type Known } from '../../model/columns';
import { ColumnRow } from './column-row';
import { ColumnSearch } from './column-search';

interface Props {
  draft: AnalysisKeys;
  known: Known;
  /** The key that pairs with `columns`. */
  minus?: KeyDescriptor;
  onEdit(set: AnalysisKeys): void;
}

/** The columns that can be tested, in the file's order, then any that the draft names and the file lacks. */
function candidates(pairs: ColumnPair[], test: AnalysisKeys[string], { overview, outcome }: Known): string[] {
  const inUse = new Set(pairs.flatMap(({ column, minus }) => [column, minus ?? column]));
  const design = new Set(outcome?.analysis.test === test ? Object.values(outcome?.sources.keys ?? {}).flat() : []);
  const inFile = (overview?.columns ?? []).filter(
    ({ name, kind }) => inUse.has(name) || (!design.has(name) && (kind === 'number' || kind === 'id')),
  );
  return [...new Set([...inFile.map(({ name }) => name), ...inUse])];
}

/** Each tested column on a line of its own, beside the column to subtract from it. */
export function ColumnsControl({ draft, known, minus, onEdit }: Props): JSX.Element {
  const pairs = pairsOf(draft, known);
  const names = candidates(pairs, draft.test, known);
  if (names.length === 0) return <p class="help">No columns of numbers have been read.</p>;
  const summaries = new Map(known.overview?.columns.map((column) => [column.name, column]));
  const pairOf = new Map(pairs.map((pair) => [pair.column, pair]));
  const pairing = pairs.some((pair) => pair.minus !== undefined);

  const change = (next: ColumnPair[]): void => onEdit(pairKeys(next));
  // A column that is subtracted is seldom meant to be tested as well, so it is unticked.
  const subtract = (column: string, other?: string): void =>
    change(
      pairs
        .filter((pair) => pair.column !== other || pair.minus !== undefined)
        .map((pair) => (pair.column === column ? { column, minus: other } : pair)),
    );
  const remarkOn = (name: string): string | undefined => {
    const from = pairing ? pairs.find((pair) => pair.minus === name)?.column : undefined;
    const summary = summaries.get(name);
    if (from !== undefined) return `subtracted from ${from}`;
    return summary?.role === 'measurement' ? undefined : summary?.reason;
  };
  const row = (name: string): JSX.Element => (
    <ColumnRow
      key={name}
      {...{ name, names, minus, pairing }}
      description={summaries.get(name)?.description}
      pair={pairOf.get(name)}
      remark={remarkOn(name)}
      onToggle={() => onEdit(withColumnToggled(name, names, draft, known))}
      onSubtract={(other) => subtract(name, other)}
    />
  );
  const footer = (found: string[], searching: boolean): JSX.Element | false =>
    names.length > 2 && (
      <div class="row">
        <button
          type="button"
          class="link"
          onClick={() =>
            searching
              ? change(found.map((column) => ({ column })))
              : onEdit({ columns: null, minus: null, exclude: null })
          }
        >
          {searching ? 'Only these' : 'Every measurement'}
        </button>
        <button type="button" class="link" onClick={() => change([])}>
          None
        </button>
        <span class="help">{count(pairs.length)} ticked</span>
      </div>
    );
  return <ColumnSearch names={names} row={row} footer={footer} />;
}
