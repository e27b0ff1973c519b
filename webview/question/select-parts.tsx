import type { JSX } from 'preact';
import type { ColumnSummary, KeyDescriptor } from '../../src/analysis/types';
import { plural } from '../../src/common/words';
import type { Option } from '../form/controls/select';
import { editAction } from '../form/focus';
import { columnsOfKey } from '../model/columns';
import { asList, asText } from '../model/json';
import type { ViewProps } from '../model/model';
import { SelectChip, type ChipState } from './chip';

export const WHAT_CAN_I_ASK = 'What can I ask?';

export function TestPart({ model: { catalog, draft }, dispatch }: ViewProps): JSX.Element {
  const current = asText(draft.test);
  const test = catalog.tests.find(({ id }) => id === current);
  return (
    <SelectChip
      name="test"
      label="Test"
      text={test?.title ?? (current || WHAT_CAN_I_ASK)}
      hint={test && `${test.about}\n\nClick to ask another question.`}
      options={[
        { value: '', label: 'What Can I Ask?' },
        ...catalog.tests.map(({ id, question }) => ({ value: id, label: question })),
      ]}
      value={current}
      onChange={(test) => dispatch(test ? editAction({ test }) : { type: 'ask', analysis: {} })}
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
  const suited = { subject: 'id', cluster: 'id', occasions: 'time', groups: 'label' }[use ?? 'groups'];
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

/** A key that names one column of labels. */
export function LabelsPart({ model, dispatch, descriptor, text, state }: LabelsProps): JSX.Element {
  const { name, label, help, type } = descriptor;
  const [chosen = ''] = columnsOfKey(descriptor, model.draft, model);
  const optional = type.kind === 'labels' && type.optional;
  const blank = optional || !chosen ? [{ value: '', label: optional ? 'None' : 'Choose a column…' }] : [];
  // With the key merely absent, the roles would choose the same column again.
  const none = { [name]: null, exclude: [...new Set([...asList(model.draft.exclude), chosen])] };
  return (
    <SelectChip
      {...{ name, label, text, state }}
      hint={help}
      options={[...blank, ...labelOptions(model.overview?.columns ?? [], descriptor)]}
      value={chosen}
      onChange={(column) => dispatch(editAction(column ? { [name]: column } : none))}
    />
  );
}
