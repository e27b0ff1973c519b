import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../../src/common/words';

const MOST_WITHOUT_SEARCH = 12;
const MOST_SHOWN = 120;

interface Props {
  names: string[];
  row(name: string): JSX.Element;
  /** What stands under the list, given the names that the search found. */
  footer?(found: string[], searching: boolean): ComponentChildren;
}

/** A list of columns. A long one has a search box, and draws only its first rows. */
export function ColumnSearch({ names, row, footer }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const sought = search.toLowerCase();
  const found = search ? names.filter((name) => name.toLowerCase().includes(sought)) : names;
  return (
    <>
      {names.length > MOST_WITHOUT_SEARCH && (
        <input
          type="search"
          aria-label="Find columns"
          placeholder="find columns"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <ul class="columns">{found.slice(0, MOST_SHOWN).map(row)}</ul>
      {found.length === 0 && <p class="help">{search ? 'No column has that in its name.' : 'No column suits this.'}</p>}
      {found.length > MOST_SHOWN && <p class="help">Search to see the other {count(found.length - MOST_SHOWN)}.</p>}
      {footer?.(found, search !== '')}
    </>
  );
}
