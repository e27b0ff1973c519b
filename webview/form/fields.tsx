import type { JSX } from 'preact';
import type { AnalysisKeys, KeyDescriptor, KeyType } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';
import { columnsOfKey, orderedLabels, type Known } from '../model/columns';
import type { DraftVariables } from '../model/design';
import { asRecord, nullIfEmpty, withKeys } from '../model/json';
import type { ShownProblem } from '../ui/fault';
import { MatricesControl, MatrixControl, VectorControl } from './controls/arrays';
import { ChoiceControl, ColumnOrTextControl, OptionalFlagControl, TextControl } from './controls/choices';
import { ColumnsControl } from './controls/columns';
import { DesignColumnsControl } from './controls/design-columns';
import { FilterControl } from './controls/filter';
import { LevelsControl } from './controls/levels';
import { CurvesControl, TermsControl, WeightsControl } from './controls/model';
import { ScoreControl } from './controls/score';
import { NumberControl, RangeControl, RangesControl, TextsControl } from './controls/typed';
import { FormField, type ControlProps } from './field';

export interface FieldsProps {
  keys: readonly KeyDescriptor[];
  draft: AnalysisKeys;
  known: Known;
  /** The tested columns, which size the vectors and matrices. */
  names: string[];
  /** The design's factors and covariates, among which terms and weights are chosen. */
  variables?: DraftVariables;
  fault?: ShownProblem;
  /** What goes before each key's name in a problem, such as "format.". */
  prefix?: string;
  onEdit(set: AnalysisKeys): void;
}

const GROUPS: KeyType['kind'][] = ['vector', 'matrix', 'matrices', 'columns', 'filter', 'levels', 'terms', 'weights'];

function isCheckBox({ type, default: fallback }: KeyDescriptor): boolean {
  return type.kind === 'flag' && fallback !== undefined;
}

function control(props: ControlProps<KeyType['kind']>, form: FieldsProps): JSX.Element | null {
  const { type, descriptor, value, onChange, wiring } = props;
  const { known, names, variables = { factors: [], covariates: [] } } = form;
  const labels = (column: string): string[] => orderedLabels(column, form.draft, known);
  switch (type.kind) {
    case 'choice':
      return <ChoiceControl {...props} type={type} />;
    case 'number':
      return <NumberControl {...props} type={type} />;
    case 'flag': {
      if (!isCheckBox(descriptor)) return <OptionalFlagControl {...props} type={type} />;
      const on = (value ?? descriptor.default) === true;
      return (
        <input
          {...wiring}
          type="checkbox"
          checked={on}
          onChange={() => onChange(!on === descriptor.default ? null : !on)}
        />
      );
    }
    case 'vector':
      return <VectorControl {...props} type={type} names={names} />;
    case 'matrix':
      return <MatrixControl {...props} type={type} names={names} />;
    case 'matrices':
      return <MatricesControl {...props} type={type} names={names} />;
    case 'score':
      return <ScoreControl {...props} type={type} names={names} />;
    case 'columns':
      if (!type.use) return <ColumnsControl {...form} minus={form.keys.find(({ name }) => name === 'minus')} />;
      if (type.use === 'curves') return <CurvesControl {...props} type={type} known={known} variables={variables} />;
      return (
        <DesignColumnsControl
          {...props}
          type={type}
          known={known}
          chosen={columnsOfKey(descriptor, form.draft, known)}
        />
      );
    case 'range':
      return <RangeControl {...props} type={type} />;
    case 'ranges':
      return <RangesControl {...props} type={type} />;
    case 'filter':
      return <FilterControl {...props} type={type} known={known} />;
    case 'text':
      if (type.names === 'column') return <ColumnOrTextControl {...props} type={type} known={known} />;
      return <TextControl {...props} type={type} />;
    case 'texts':
      return <TextsControl {...props} type={type} />;
    case 'levels':
      return <LevelsControl {...props} type={type} known={known} factors={variables.factors} labelsOf={labels} />;
    case 'terms':
      return <TermsControl {...props} type={type} known={known} variables={variables} />;
    case 'weights':
      return <WeightsControl {...props} type={type} known={known} variables={variables} labelsOf={labels} />;
    case 'labels':
    case 'object':
      return null;
  }
}

/** A field for each key, chosen by its type alone. `minus` shares the field of `columns`, pair by pair. */
export function Fields(form: FieldsProps): JSX.Element {
  const { keys, draft, fault, prefix = '', onEdit } = form;
  const faultKey = fault?.problem.key?.replace(/^minus\b/, 'columns');
  const field = (descriptor: KeyDescriptor): JSX.Element => {
    const { name, type } = descriptor;
    const path = prefix + name;
    const onChange = (value: Json): void => onEdit({ [name]: value });
    if (type.kind === 'object') {
      const inner = asRecord(draft[name]);
      const edit = (set: AnalysisKeys): void => onChange(nullIfEmpty(withKeys(inner, set)));
      return <Fields {...form} key={path} keys={type.keys} draft={inner} prefix={`${path}.`} onEdit={edit} />;
    }
    const atFault = fault && !fault.problem.question && `${faultKey}.`.startsWith(`${path}.`);
    return (
      <FormField
        key={path}
        descriptor={descriptor}
        path={path}
        error={atFault ? { message: fault.text, unfinished: fault.tone === 'question' } : undefined}
        layout={isCheckBox(descriptor) ? 'check' : GROUPS.includes(type.kind) ? 'group' : 'single'}
      >
        {(wiring) => control({ descriptor, type, value: draft[name], onChange, wiring }, form)}
      </FormField>
    );
  };
  return <>{keys.filter(({ name }) => name !== 'minus').map(field)}</>;
}
