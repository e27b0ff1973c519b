import type { JSX } from 'preact';
import type { AnalysisKeys, ColumnSummary, Overview } from '../../src/analysis/types';
import { listed } from '../../src/common/words';
import { keptOfDesign } from '../../src/protocol/lasting-keys';
import { editAction } from '../form/focus';
import { descriptionsOf } from '../model/columns';
import { withKeys } from '../model/json';
import type { ViewProps } from '../model/model';
import { listedQuestions } from '../../src/protocol/questions';
import { narrowingParts } from '../model/question';
import { Icon } from '../ui/icon';
import { Section } from '../ui/section';
import { ButtonChip } from './chip';
import { SheetPart, WHAT_CAN_I_ASK } from './select-parts';

const MOST_NAMED = 12;

const ROLES: Record<ColumnSummary['role'], string> = {
  measurement: 'Measurements',
  label: 'Labels',
  id: 'Ids',
  time: 'Times',
  constant: 'Constant',
};

function Roles({ overview }: { overview: Overview }): JSX.Element {
  const { columns } = overview;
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
          <dd data-hint={descriptionsOf(names, { overview })}>{listed(names, 'and', MOST_NAMED)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The list's title, with what the user has narrowed it to. */
export function SuggestionsTitle({ model, dispatch }: ViewProps): JSX.Element {
  return (
    <div class="sentence asking">
      <h2>{WHAT_CAN_I_ASK}</h2>
      <SheetPart model={model} dispatch={dispatch} />
      {narrowingParts(model).map(({ key, lead, text = '', removal = {} }) => (
        <span class="phrase" key={`${key.name} ${text}`}>
          {key.name === 'columns' ? 'of the selected' : lead}
          <ButtonChip label={key.label} text={text} onRemove={() => dispatch(editAction(removal))} />
        </span>
      ))}
    </div>
  );
}

/** The questions that suit the file, each one click from its answer. */
export function Suggestions({ model, dispatch }: ViewProps): JSX.Element | null {
  const { suggestions, overview, catalog } = model;
  if (!suggestions) return null;
  const ask = (analysis: AnalysisKeys): void => dispatch({ type: 'ask', analysis });
  const source = model.draft.columns ? 'the columns that you selected' : 'the kinds of column in the file';
  return (
    <>
      <p class="help">
        {suggestions.length > 0
          ? `These come from ${source}. No test has been run.`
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
        gist={listedQuestions(catalog)
          .map(({ title }) => title)
          .join(' · ')}
        open={suggestions.length === 0}
      >
        <ul class="every-test">
          {listedQuestions(catalog).map(({ keys, question }) => (
            <li>
              <button
                type="button"
                class="link"
                onClick={() => ask(withKeys(keptOfDesign(model.said, keys.test, catalog), keys))}
              >
                {question}
              </button>
            </li>
          ))}
        </ul>
      </Section>
    </>
  );
}
