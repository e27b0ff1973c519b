import type { JSX } from 'preact';
import { Select } from '../form/controls/select';
import { asText } from '../model/json';
import type { ViewProps } from '../model/model';

/** The heading, which is also the way to another test. */
export function TestSwitch({ model: { catalog, draft }, dispatch }: ViewProps): JSX.Element {
  const current = asText(draft.test);
  return (
    <span class="test-switch" data-key="test">
      <span aria-hidden>{catalog.tests.find(({ id }) => id === current)?.title ?? current}</span>
      <Select
        aria-label="Test"
        options={catalog.tests.map(({ id, title, question }) => ({ value: id, label: `${title}: ${question}` }))}
        value={current}
        onChange={(test) => dispatch({ type: 'edit', set: { test } })}
      />
    </span>
  );
}
