import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AnalysisKeys, KeyDescriptor } from '../../../src/analysis/types';
import { limits } from '../../../src/common/limits';
import { count } from '../../../src/common/words';
import { numericColumns, pairKeys, pairsOf, type Known, type Pair } from '../../model/columns';
import { ColumnRow } from './column-row';

/** As many as fit before the list scrolls. */
const MOST_WITHOUT_SEARCH = 12;

interface Props {
  draft: AnalysisKeys;
  known: Known;
  /** The key that pairs with `columns`. */
  minus?: KeyDescriptor;
  onEdit(set: AnalysisKeys): void;
}

/** The columns that can be tested, in the file's order, then any that the draft names and the file lacks. */
function candidates(pairs: Pair[], test: AnalysisKeys[string], { overview, outcome }: Known): string[] {
  const inUse = new Set(pairs.flatMap(({ column, minus }) => [column, minus ?? column]));
  const labels = outcome?.analysis.test === test ? outcome?.sources.labels : undefined;
  const inFile = (overview?.columns ?? []).filter(
    ({ name, kind }) => inUse.has(name) || (name !== labels && (kind === 'number' || kind === 'id')),
  );
  return [...new Set([...inFile.map(({ name }) => name), ...inUse])];
}

/** Each tested column on a line of its own, beside the column to subtract from it. */
export function ColumnsControl({ draft, known, minus, onEdit }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const pairs = pairsOf(draft, known);
  const names = candidates(pairs, draft.test, known);
  if (names.length === 0) return <p class="help">No columns of numbers have been read.</p>;
  const found = names.filter((name) => name.toLowerCase().includes(search.toLowerCase()));
  const shown = found.slice(0, 2 * limits.columns.most);

  const change = (next: Pair[]): void => onEdit(pairKeys(next));
  const toggle = (column: string): void => {
    const others = pairs.filter((pair) => pair.column !== column);
    const earlier = new Set(names.slice(0, names.indexOf(column)));
    const at = pairs.findLastIndex((pair) => earlier.has(pair.column)) + 1;
    change(others.length < pairs.length ? others : pairs.toSpliced(at, 0, { column }));
  };
  // A column that is subtracted is seldom meant to be tested as well, so it is unticked.
  const subtract = (column: string, other?: string): void =>
    change(
      pairs
        .filter((pair) => pair.column !== other || pair.minus !== undefined)
        .map((pair) => (pair.column === column ? { column, minus: other } : pair)),
    );
  const tickFound = (): void => {
    const numeric = new Set(numericColumns(known));
    change(found.filter((name) => numeric.has(name)).map((column) => ({ column })));
  };
  const pairing = pairs.some((pair) => pair.minus !== undefined);
  return (
    <>
      {names.length > MOST_WITHOUT_SEARCH && (
        <input
          type="text"
          aria-label="Find columns"
          placeholder="find columns"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <ul class="columns">
        {shown.map((name) => (
          <ColumnRow
            key={name}
            {...{ name, names, minus, pairing }}
            pair={pairs.find(({ column }) => column === name)}
            subtractedFrom={pairing ? pairs.find((pair) => pair.minus === name)?.column : undefined}
            onToggle={() => toggle(name)}
            onSubtract={(other) => subtract(name, other)}
          />
        ))}
      </ul>
      {found.length > shown.length && <p class="help">Search to see the other {count(found.length - shown.length)}.</p>}
      {names.length > 2 && (
        <div class="row">
          <button type="button" class="link" onClick={tickFound}>
            {search ? 'Only these' : 'Tick all'}
          </button>
          <button type="button" class="link" onClick={() => change([])}>
            Tick none
          </button>
          {names.length > MOST_WITHOUT_SEARCH && <span class="help">{count(pairs.length)} ticked</span>}
        </div>
      )}
    </>
  );
}
