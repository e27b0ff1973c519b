import type { JSX } from 'preact';
import type { Json } from '../../../src/common/note';
import type { Known } from '../../model/columns';
import { namesInTerm, possibleTerms, termOfColumns, type DraftVariables } from '../../model/design';
import { asList, asRecord, asText, nullIfEmpty, sameJson, withKeys } from '../../model/json';
import type { ControlProps } from '../field';
import { Grid } from './grid';
import { Select } from './select';

type OfModel = { variables: DraftVariables; known: Known };

function Checks({ items }: { items: { label: string; checked: boolean; toggle(): void }[] }): JSX.Element {
  return (
    <ul class="checks">
      {items.map(({ label, checked, toggle }) => (
        <li key={label}>
          <label class="check">
            <input type="checkbox" checked={checked} onChange={toggle} />
            {label}
          </label>
        </li>
      ))}
    </ul>
  );
}

/** A box for each variable and each product. Until one is clicked, the ticks show what the test took by itself. */
export function TermsControl({ value, onChange, variables, known }: ControlProps<'terms'> & OfModel): JSX.Element {
  const named = [...variables.factors, ...variables.covariates];
  const tested = asList(asRecord(known.outcome?.result.estimates as Json).terms).map((term) => asRecord(term).term);
  const chosen = (value === undefined ? tested : asList(value)).map((term) => namesInTerm(term, named));
  const isSame = (one: string[], other: string[]): boolean => sameJson(one.toSorted(), other.toSorted());
  const isChosen = (term: string[]): boolean => chosen.some((other) => isSame(term, other));
  const possible = possibleTerms([...new Set([...named, ...chosen.flat()])]);
  const offered = [...possible, ...chosen.filter((term) => !possible.some((other) => isSame(term, other)))];
  const toggle = (term: string[]): void =>
    onChange(nullIfEmpty(offered.filter((other) => isChosen(other) !== (other === term)).map(termOfColumns)));
  return (
    <>
      <Checks
        items={offered.map((term) => ({
          label: term.join(' × '),
          checked: isChosen(term),
          toggle: () => toggle(term),
        }))}
      />
      {value !== undefined && (
        <button type="button" class="link" onClick={() => onChange(null)}>
          The usual terms
        </button>
      )}
    </>
  );
}

export function CurvesControl({ value, onChange, variables }: ControlProps<'columns'> & OfModel): JSX.Element {
  const chosen = asList(value).map(asText);
  const offered = [...new Set([...variables.covariates, ...chosen])];
  const toggle = (name: string): void =>
    onChange(nullIfEmpty(offered.filter((other) => chosen.includes(other) !== (other === name))));
  return (
    <Checks
      items={offered.map((name) => ({ label: name, checked: chosen.includes(name), toggle: () => toggle(name) }))}
    />
  );
}

/** Weights whose estimate is a level less the mean of the others, or the change from one level to the next. */
function weightPresets(labels: string[]): { label: string; weights: number[] }[] {
  const last = labels.length - 1;
  const short = (weight: number): number => Number(weight.toPrecision(4));
  const againstRest = labels.map((label, level) => ({
    label: `${label} against the other${last > 1 ? 's' : ''}`,
    weights: labels.map((_, at) => (at === level ? 1 : short(-1 / last))),
  }));
  const steps = labels.map((_, at) => at - last / 2);
  const squares = steps.reduce((total, step) => total + step * step, 0);
  const trend = { label: 'A steady trend over the levels', weights: steps.map((step) => short(step / squares)) };
  return last > 1 ? [...againstRest, trend] : againstRest;
}

interface FactorProps {
  factor: string;
  labels: string[];
  value: Json | undefined;
  onChange(value: Json): void;
}

function FactorWeights({ factor, labels, value, onChange }: FactorProps): JSX.Element {
  const weights = labels.map((label) => asRecord(value)[label] ?? null);
  const change = (next: Json[]): void =>
    onChange(
      Object.fromEntries(labels.map((label, at) => [label, next[at]]).filter(([, weight]) => weight !== null)) as Json,
    );
  const presets = weightPresets(labels);
  const preset = presets.findIndex((each) => sameJson(each.weights, weights));
  const options = [
    { value: 'none', label: 'None' },
    ...presets.map(({ label }, at) => ({ value: String(at), label })),
    { value: '-1', label: 'Your own weights' },
  ];
  const choose = (choice: string): void =>
    choice === 'none' ? onChange(null) : change(presets[Number(choice)]?.weights ?? []);
  return (
    <div class="weights">
      <span class="filter-name">{factor}</span>
      <Select
        aria-label={`Planned comparison of ${factor}`}
        options={options}
        value={value === undefined ? 'none' : String(preset)}
        onChange={choose}
      />
      {value !== undefined && (
        <Grid
          label={`Weight in ${factor}`}
          rowNames={labels}
          cells={weights.map((weight) => [weight])}
          placeholder="0"
          onChange={(cells) => change(cells.flat())}
        />
      )}
    </div>
  );
}

/** One planned comparison for each factor: a usual one from a list, or any weights. */
export function WeightsControl(
  props: ControlProps<'weights'> & OfModel & { labelsOf(column: string): string[] },
): JSX.Element {
  const { value, onChange, variables, labelsOf } = props;
  const given = asRecord(value);
  const levels = (factor: string): string[] => [
    ...new Set([...labelsOf(factor), ...Object.keys(asRecord(given[factor]))]),
  ];
  const factors = [...new Set([...variables.factors, ...Object.keys(given)])].filter(
    (factor) => levels(factor).length > 1,
  );
  if (factors.length === 0) return <p class="help">It needs a factor with 2 to 20 levels.</p>;
  return (
    <>
      {factors.map((factor) => (
        <FactorWeights
          key={factor}
          factor={factor}
          labels={levels(factor)}
          value={given[factor]}
          onChange={(weights) => onChange(nullIfEmpty(withKeys(given, { [factor]: weights })))}
        />
      ))}
    </>
  );
}
