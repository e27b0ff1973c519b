import type { JSX } from 'preact';
import { Select } from '../form/controls/select';
import { asText } from '../model/json';
import type { ViewProps } from '../model/model';

/** The heading, which is also the way to another test. */
export function TestSwitch({ model: { catalog, draft }, dispatch }: ViewProps): JSX.Element {
  const current = asText(draft.test);
  const test = catalog.tests.find(({ id }) => id === current);
  return (
    <span class="test-switch" data-key="test">
      <span aria-hidden>{test?.title ?? current}</span>
      <Select
        aria-label="Test"
        data-hint={test && `${test.about}\n\nClick to ask another question.`}
        options={catalog.tests.map(({ id, question }) => ({ value: id, label: question }))}
        value={current}
        onChange={(test) => dispatch({ type: 'edit', set: { test } })}
      />
    </span>
  );
}
