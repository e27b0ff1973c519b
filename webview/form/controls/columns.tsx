import type { JSX } from 'preact';
import type { AnalysisKeys, KeyDescriptor } from '../../../src/analysis/types';
import { numericColumns, pairKeys, pairsOf, type Known, type Pair } from '../../model/columns';
import { Select } from './select';

interface Props {
  draft: AnalysisKeys;
  known: Known;
  /** The key that pairs with `columns`. */
  minus?: KeyDescriptor;
  onEdit(set: AnalysisKeys): void;
}

/** Each tested column on a line of its own, beside the column to subtract from it. */
export function ColumnsControl({ draft, known, minus, onEdit }: Props): JSX.Element {
  const pairs = pairsOf(draft, known);
  const inUse = pairs.flatMap((pair) => [pair.column, pair.minus ?? []].flat());
  const inFile = (known.overview?.columns ?? []).filter(
    ({ name, kind }) => kind === 'number' || kind === 'id' || inUse.includes(name),
  );
  const labels = known.outcome?.analysis.test === draft.test ? known.outcome?.sources.labels : undefined;
  const names = [...new Set([...inFile.map(({ name }) => name).filter((name) => name !== labels), ...inUse])];
  const change = (next: Pair[]): void => onEdit(pairKeys(next));
  const tick = (column: string): void => {
    const later = pairs.findIndex((pair) => names.indexOf(pair.column) > names.indexOf(column));
    change(pairs.toSpliced(later < 0 ? pairs.length : later, 0, { column }));
  };
  // A column that is subtracted is seldom meant to be tested as well, so it is unticked.
  const subtract = (column: string, other: string): void =>
    change(
      pairs
        .filter((pair) => pair.column !== other || pair.minus !== undefined)
        .map((pair) => (pair.column === column ? { column, minus: other || undefined } : pair)),
    );
  const pairing = pairs.some((pair) => pair.minus !== undefined);
  if (names.length === 0) return <p class="help">No columns of numbers have been read.</p>;
  return (
    <>
      <ul class="columns">
        {names.map((name) => {
          const pair = pairs.find(({ column }) => column === name);
          const subtractedFrom = pairs.find((other) => other.minus === name)?.column;
          const others = names.filter((other) => other !== name);
          return (
            <li key={name}>
              <label class="check">
                <input
                  type="checkbox"
                  checked={!!pair}
                  onChange={() => (pair ? change(pairs.filter((other) => other !== pair)) : tick(name))}
                />
                {name}
              </label>
              {pair && minus && others.length > 0 && (
                <Select
                  class={pair.minus === undefined && !pairing ? 'quiet' : undefined}
                  data-key={minus.name}
                  data-hint={minus.help}
                  aria-label={`Subtract from ${name}`}
                  aria-invalid={pairing && pair.minus === undefined}
                  options={[
                    { value: '', label: pair.minus === undefined ? 'minus…' : 'minus nothing' },
                    ...others.map((other) => ({ value: other, label: `minus ${other}` })),
                  ]}
                  value={pair.minus ?? ''}
                  onChange={(other) => subtract(name, other)}
                />
              )}
              {!pair && subtractedFrom !== undefined && <span class="help">subtracted from {subtractedFrom}</span>}
            </li>
          );
        })}
      </ul>
      {names.length > 2 && (
        <div class="row">
          <button
            type="button"
            class="link"
            aria-label="Tick all columns"
            onClick={() =>
              change(
                numericColumns(known)
                  .filter((name) => name !== labels)
                  .map((column) => ({ column })),
              )
            }
          >
            All
          </button>
          <button type="button" class="link" aria-label="Tick none of the columns" onClick={() => change([])}>
            None
          </button>
        </div>
      )}
    </>
  );
}
