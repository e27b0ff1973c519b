import { Fragment, type JSX } from 'preact';
import type { ColumnSummary, KeyDescriptor, KeyType } from '../../src/analysis/types';
import { plural } from '../../src/common/words';
import type { Option } from '../form/controls/select';
import { editAction } from '../form/focus';
import { columnsOfKey, descriptionsOf } from '../model/columns';
import { asList, asText } from '../model/json';
import type { ViewProps } from '../model/model';
import { listedQuestions, questionAsked } from '../../src/protocol/questions';
import { SelectChip, type ChipState } from './chip';

export const WHAT_CAN_I_ASK = 'What can I ask?';

export function TestPart({ model: { catalog, draft }, dispatch }: ViewProps): JSX.Element {
  const current = asText(draft.test);
  const [questions, test] = [listedQuestions(catalog), questionAsked(catalog, draft)];
  return (
    <SelectChip
      name="test"
      label="Test"
      text={test?.title ?? (current || WHAT_CAN_I_ASK)}
      hint={test && `${test.about}\n\nClick to ask another question.`}
      options={[
        { value: '', label: 'What Can I Ask?' },
        ...questions.map(({ id, question }) => ({ value: id, label: question })),
      ]}
      value={test?.id ?? current}
      onChange={(value) => {
        const chosen = questions.find(({ id }) => id === value);
        dispatch(chosen ? editAction(chosen.keys) : { type: 'ask', analysis: {} });
      }}
    />
  );
}

/** Present for a workbook with several sheets. */
export function SheetPart({ model: { overview }, dispatch }: ViewProps): JSX.Element | null {
  const { sheet = '', sheets = [] } = overview?.origin ?? {};
  if (sheets.length < 2) return null;
  return (
    <span class="phrase">
      in sheet
      <SelectChip
        name="sheet"
        label="Sheet"
        text={sheet}
        options={sheets.map((name) => ({ value: name, label: name }))}
        value={sheet}
        onChange={(sheet) => dispatch(editAction({ sheet }))}
      />
    </span>
  );
}

/** The columns whose role suits the key come first, but any column can be named. */
function labelOptions(columns: ColumnSummary[], { type }: KeyDescriptor): Option[] {
  const use = type.kind === 'labels' ? type.use : undefined;
  const suited = { subject: 'id', cluster: 'id', occasions: 'time', groups: 'label', split: 'label', color: 'label' }[
    use ?? 'groups'
  ];
  const rank = ({ role, labels }: ColumnSummary): number => (role === suited ? 0 : labels ? 1 : 2);
  return columns
    .filter(({ role }) => role !== 'constant')
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ name, labels }) => ({
      value: name,
      label: labels ? `${name} (${plural(labels.length, use ? 'value' : 'group')})` : name,
    }));
}

interface LabelsProps extends ViewProps {
  descriptor: KeyDescriptor;
  text: string;
  state: ChipState;
}

/** Marks a choice that adds a column to those already named. No column's name holds it. */
const ALSO = '\0';

/** A key that names columns of labels: a list for each, and in the last the columns that could be added. */
export function LabelsPart({ model, dispatch, descriptor, text, state }: LabelsProps): JSX.Element {
  const { name, label, help, type } = descriptor;
  const { optional, several, use } = type as Extract<KeyType, { kind: 'labels' }>;
  const chosen = columnsOfKey(descriptor, model.draft, model);
  const columns = labelOptions(model.overview?.columns ?? [], descriptor);
  const others = columns.filter(({ value }) => !chosen.includes(value));
  const additions = others.map(({ value }) => ({ value: ALSO + value, label: `and ${value}`, group: 'Add a column' }));
  // With the key merely absent, the roles would choose the same groups again.
  const isGuessed = use === undefined;
  const none = {
    [name]: null,
    ...(isGuessed && { exclude: [...new Set([...asList(model.draft.exclude), ...chosen])] }),
  };
  const choose = (at: number, choice: string): void => {
    const next = choice.startsWith(ALSO)
      ? [...chosen, choice.slice(1)]
      : chosen.toSpliced(at, 1, ...(choice ? [choice] : []));
    dispatch(editAction(next.length === 0 ? none : { [name]: next.length === 1 ? next[0] : next }));
  };
  // A plot whose colours are left to the file takes the likeliest labels, so they cannot be taken away.
  const removable = (optional && use !== 'color') || chosen.length > 1;
  const blank = removable || chosen.length === 0 ? [{ value: '', label: removable ? 'None' : 'Choose a column…' }] : [];
  const chip = (column: string, at: number): JSX.Element => (
    <Fragment key={at}>
      {at > 0 && 'and'}
      <SelectChip
        {...{ name, state }}
        label={at === 0 ? label : `${label}, column ${at + 1}`}
        text={column || text}
        hint={descriptionsOf([column], model) ?? help}
        options={[
          ...blank,
          ...columns.filter(({ value }) => value === column || !chosen.includes(value)),
          ...(several && at === chosen.length - 1 ? additions : []),
        ]}
        value={column}
        onChange={(choice) => choose(at, choice)}
      />
    </Fragment>
  );
  return <>{(chosen.length > 0 ? chosen : ['']).map(chip)}</>;
}
