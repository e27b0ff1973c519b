import type { JSX } from 'preact';
import type { AnalysisKeys, ColumnSummary, Overview } from '../../src/analysis/types';
import { listed } from '../../src/common/words';
import type { ViewProps } from '../model/model';
import { Icon } from '../ui/icon';
import { Section } from '../ui/section';

const MOST_NAMED = 12;

const ROLES: Record<ColumnSummary['role'], string> = {
  measurement: 'Measurements',
  label: 'Labels',
  id: 'Ids',
  time: 'Times',
  constant: 'Constant',
};

function Roles({ overview: { columns } }: { overview: Overview }): JSX.Element {
  const groups = Object.entries(ROLES)
    .map(([role, title]) => ({
      title,
      names: columns.filter((column) => column.role === role).map(({ name }) => name),
    }))
    .filter(({ names }) => names.length > 0);
  return (
    <dl class="roles" aria-label="The columns, by role">
      {groups.map(({ title, names }) => (
        <div>
          <dt>{title}</dt>
          <dd>{listed(names, 'and', MOST_NAMED)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The questions that suit the file, each one click from its answer. */
export function Suggestions({ model, dispatch }: ViewProps): JSX.Element | null {
  const { suggestions, overview, catalog } = model;
  if (!suggestions) return null;
  const ask = (analysis: AnalysisKeys): void => {
    dispatch({ type: 'ask', analysis });
    document.querySelector<HTMLElement>('.result')?.focus({ preventScroll: true });
  };
  return (
    <>
      <p class="help">
        {suggestions.length > 0
          ? 'These come from the kinds of column in the file. No test has been run.'
          : 'No question stands out for these columns. Choose a test, and then its columns.'}
      </p>
      <ul class="suggestions">
        {suggestions.map(({ question, detail, analysis }) => (
          <li>
            <button type="button" onClick={() => ask(analysis)}>
              <strong>{question}</strong>
              <span class="help">{detail}</span>
              <Icon name="next" />
            </button>
          </li>
        ))}
      </ul>
      {overview && <Roles overview={overview} />}
      <Section
        title="Every test"
        gist={catalog.tests.map(({ title }) => title).join(' · ')}
        open={suggestions.length === 0}
      >
        <ul class="every-test">
          {catalog.tests.map(({ id, question }) => (
            <li>
              <button type="button" class="link" onClick={() => ask({ test: id })}>
                {question}
              </button>
            </li>
          ))}
        </ul>
      </Section>
    </>
  );
}
