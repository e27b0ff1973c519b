import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Known } from '../../model/columns';
import { asRecord, nullIfEmpty, withKeys } from '../../model/json';
import { Icon } from '../../ui/icon';
import type { ControlProps } from '../field';
import { Select } from './select';

const HOW = 'Drag a level, or use the arrow keys with Alt. The first is the reference.';

function withMoved(labels: string[], label: string, to: number): string[] {
  return labels.filter((other) => other !== label).toSpliced(Math.max(0, to), 0, label);
}

/** Labels in an order that the pointer or the keyboard changes. A drag counts once, when it ends. */
function OrderedList({
  column,
  labels,
  onChange,
}: {
  column: string;
  labels: string[];
  onChange(labels: string[]): void;
}): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const [drag, setDrag] = useState<{ label: string; to: number }>();
  const [keyed, setKeyed] = useState<{ label: string }>();
  const shown = drag ? withMoved(labels, drag.label, drag.to) : labels;
  // An element that is moved in the page loses the focus.
  useLayoutEffect(
    () => void (keyed && list.current?.querySelectorAll('button')[shown.indexOf(keyed.label)]?.focus()),
    [keyed],
  );
  const move = (label: string, to: number): void => {
    if (to !== labels.indexOf(label) && to >= 0 && to < labels.length) onChange(withMoved(labels, label, to));
    setKeyed({ label });
  };
  const placeAt = ({ clientY }: PointerEvent): number => {
    const { top = 0, height = 1 } = list.current?.getBoundingClientRect() ?? {};
    return Math.max(0, Math.min(labels.length - 1, Math.floor(((clientY - top) / height) * labels.length)));
  };
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    list.current?.setPointerCapture(event.pointerId);
    setDrag({ label: labels[placeAt(event)], to: placeAt(event) });
  };
  const drop = (event: PointerEvent): void => {
    if (drag) move(drag.label, placeAt(event));
    setDrag(undefined);
  };
  const onKeyDown = (event: KeyboardEvent, at: number): void => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    if (event.altKey) move(labels[at], at + step);
    else setKeyed({ label: labels[at + step] ?? labels[at] });
  };
  return (
    <ol
      ref={list}
      class="levels"
      aria-label={`Order of ${column}`}
      onPointerDown={grab}
      onPointerMove={(event) => drag && setDrag({ ...drag, to: placeAt(event) })}
      onPointerUp={drop}
      onPointerCancel={() => setDrag(undefined)}
    >
      {shown.map((label, at) => (
        <li key={label} class={label === drag?.label ? 'dragged' : undefined}>
          <button
            type="button"
            aria-label={`${label}, ${at + 1} of ${labels.length}`}
            aria-keyshortcuts="Alt+ArrowUp Alt+ArrowDown"
            onKeyDown={(event) => onKeyDown(event, at)}
          >
            <Icon name="grip" />
            <span class="part-text">{label}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}

interface Props extends ControlProps<'levels'> {
  known: Known;
  /** The columns whose order shows in the result. */
  factors: string[];
  labelsOf(column: string): string[];
}

/** The order of one column's labels at a time. */
export function LevelsControl({ value, onChange, known, factors, labelsOf }: Props): JSX.Element {
  const [picked, setPicked] = useState<string>();
  const given = asRecord(value);
  const inFile = (known.overview?.columns ?? []).flatMap(({ name, labels }) => (labels ? [name] : []));
  const columns = [...new Set([...Object.keys(given), ...factors, ...inFile])].filter(
    (name) => labelsOf(name).length > 1,
  );
  if (columns.length === 0) return <p class="help">No column has a few labels to put in order.</p>;
  const column =
    columns.find((name) => name === picked) ?? columns.find((name) => name in given || factors.includes(name));
  const change = (labels: string[] | null): void => {
    setPicked(column);
    if (column !== undefined) onChange(nullIfEmpty(withKeys(given, { [column]: labels })));
  };
  const options = columns.map((name) => ({ value: name, label: name }));
  return (
    <>
      <Select
        aria-label="Column to put in order"
        options={column === undefined ? [{ value: '', label: 'Choose a column…' }, ...options] : options}
        value={column ?? ''}
        onChange={setPicked}
      />
      {column !== undefined && (
        <>
          <OrderedList key={column} column={column} labels={labelsOf(column)} onChange={change} />
          <p class="help">{HOW}</p>
          {column in given ? (
            <button type="button" class="link" onClick={() => change(null)}>
              The usual order
            </button>
          ) : (
            !factors.includes(column) && (
              <button type="button" class="link" onClick={() => change(labelsOf(column))}>
                Use this order
              </button>
            )
          )}
        </>
      )}
    </>
  );
}
