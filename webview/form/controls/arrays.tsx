import type { JSX } from 'preact';
import { limits } from '../../../src/common/limits';
import type { Json } from '../../../src/common/note';
import { capitalised } from '../../../src/common/words';
import { asList, nullIfEmpty, sameJson } from '../../model/json';
import type { ControlProps } from '../field';
import { Grid } from './grid';
import { Select } from './select';

/** The names of the tested columns. */
type Sized = { names: string[] };

function diagonal(names: string[], entry: number): number[][] {
  return names.map((_, row) => names.map((_, column) => (row === column ? entry : 0)));
}

/** The cells of a k × k grid. A saved matrix of another size is cut or padded with blanks, so that it can be mended. */
function squareCells(value: Json, names: string[]): Json[][] {
  return names.map((_, row) => names.map((_, column) => asList(asList(value)[row])[column] ?? null));
}

function WeightPresets({
  weights,
  names,
  onChange,
}: Sized & { weights: Json[]; onChange(value: Json): void }): JSX.Element {
  const presets = [
    { label: 'Equal weights', weights: names.map(() => 1) },
    ...diagonal(names, 1).map((weights, at) => ({ label: `${names[at]} alone`, weights })),
  ];
  const chosen = presets.findIndex((preset) => sameJson(preset.weights, weights));
  const options = presets.map(({ label }, at) => ({ value: String(at), label }));
  return (
    <Select
      aria-label="Preset"
      options={chosen < 0 ? [{ value: '-1', label: 'Your own weights' }, ...options] : options}
      value={String(chosen)}
      onChange={(at) => onChange(at === '0' ? null : presets[Number(at)].weights)}
    />
  );
}

export function VectorControl({
  descriptor,
  type,
  value,
  onChange,
  names,
}: ControlProps<'vector'> & Sized): JSX.Element {
  const { label, absent } = descriptor;
  if (names.length === 0) return <p class="help">Values can be entered for 1 to {limits.columns.most} columns.</p>;
  const entries = names.map((_, at) => (value === undefined && type.weights ? 1 : (asList(value)[at] ?? null)));
  const change = (cells: Json[][]): void => {
    const next = cells.flat();
    onChange(!type.weights && next.every((entry) => entry === null) ? null : next);
  };
  return (
    <>
      {type.weights && <WeightPresets weights={entries} names={names} onChange={onChange} />}
      <Grid
        label={label}
        rowNames={names}
        cells={entries.map((entry) => [entry])}
        placeholder={value === undefined ? absent : undefined}
        onChange={change}
      />
      {!type.weights && value !== undefined && (
        <button type="button" class="link" aria-label={`Clear ${label}`} onClick={() => onChange(null)}>
          Clear
        </button>
      )}
    </>
  );
}

export function MatrixControl({ descriptor, value, onChange, names }: ControlProps<'matrix'> & Sized): JSX.Element {
  const { label, absent = 'default' } = descriptor;
  return (
    <>
      {value === undefined ? (
        <p>{capitalised(absent)}</p>
      ) : (
        <Grid
          label={label}
          rowNames={names}
          columnNames={names}
          cells={squareCells(value, names)}
          symmetric
          onChange={onChange}
        />
      )}
      <button type="button" class="link" onClick={() => onChange(value === undefined ? diagonal(names, 1) : null)}>
        {value === undefined ? 'Enter or paste a matrix' : 'Clear the matrix'}
      </button>
    </>
  );
}

export function MatricesControl({ descriptor, value, onChange, names }: ControlProps<'matrices'> & Sized): JSX.Element {
  const matrices = asList(value);
  const lags = matrices.length;
  return (
    <>
      {matrices.map((matrix, at) => (
        <div>
          <p class="help">Lag {at + 1}</p>
          <Grid
            label={`${descriptor.label}, lag ${at + 1}`}
            rowNames={names}
            columnNames={names}
            cells={squareCells(matrix, names)}
            onChange={(cells) => onChange(matrices.with(at, cells))}
          />
        </div>
      ))}
      <div class="row">
        <button type="button" class="link" onClick={() => onChange([...matrices, diagonal(names, 0)])}>
          Add lag {lags + 1}
        </button>
        {lags > 0 && (
          <button type="button" class="link" onClick={() => onChange(nullIfEmpty(matrices.slice(0, -1)))}>
            Remove lag {lags}
          </button>
        )}
      </div>
    </>
  );
}
