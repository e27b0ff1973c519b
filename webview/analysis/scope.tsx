import type { JSX } from 'preact';
import type { KeyDescriptor, Outcome, TestDescriptor } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';
import { listed } from '../../src/common/words';
import { rangesText } from '../form/controls/typed';
import { asRecord, asText } from '../model/json';

const MOST_NAMED = 6;

/** A data key that narrows or changes the numbers, in a few words. */
function describe({ label, type }: KeyDescriptor, value: Json): string[] {
  switch (type.kind) {
    case 'filter':
      return Object.entries(asRecord(value)).map(
        ([column, kept]) => `${column} = ${listed([kept].flat().map(asText), 'or', MOST_NAMED)}`,
      );
    case 'range':
      return [`${label} ${rangesText([value])}`];
    case 'ranges':
      return [`${label} ${listed(rangesText(value).split(', '), 'and', MOST_NAMED)}`];
    case 'choice':
      return type.choices.filter((choice) => choice.value === value).map((choice) => choice.label);
    case 'flag':
      return [label];
    default:
      return [];
  }
}

/** Which numbers were tested. */
export function Scope({
  outcome: { analysis, sources },
  test,
}: {
  outcome: Outcome;
  test: TestDescriptor;
}): JSX.Element {
  const columns = sources.columns.map((name, at) => (at in sources.minus ? `${name} − ${sources.minus[at]}` : name));
  const narrowed = test.keys
    .filter((key) => key.section === 'data' && key.name in analysis && analysis[key.name] !== key.default)
    .flatMap((key) => describe(key, analysis[key.name]));
  const by = sources.labels === undefined ? '' : `, by ${sources.labels}`;
  return <p class="scope">{[listed(columns, 'and', MOST_NAMED) + by, ...narrowed].join(' · ')}</p>;
}
