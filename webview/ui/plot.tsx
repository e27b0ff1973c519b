import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Canvas, Plottable } from '../../src/report/plots';
import { send } from '../host';
import { Bubble } from './bubble';
import { nearestTarget, useDrawing, type Target } from './drawing';

interface Props {
  figure: Plottable;
  label: string;
  describeRow?: Canvas['describeRow'];
  onOmit?(line: number): void;
}

/** A plot as wide as its place. The pointer or the arrow keys pick a mark; a click or Enter offers what to do with its row. */
export function Plot({ figure, label, describeRow, onOmit }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const actions = useRef<HTMLDivElement>(null);
  const targets = useDrawing(frame, figure, describeRow);
  const [hovered, setHovered] = useState<Target>();
  const [chosen, setChosen] = useState<Target>();
  const active = [chosen, hovered].find((target) => target && targets.includes(target));
  const line = active?.line;

  useLayoutEffect(() => {
    active?.mark.classList.add('active');
    return () => active?.mark.classList.remove('active');
  }, [active]);
  useLayoutEffect(() => actions.current?.querySelector('button')?.focus({ preventScroll: true }), [chosen]);

  const choose = (target?: Target): void => setChosen(target?.line ? target : undefined);
  const close = (): void => {
    frame.current?.focus({ preventScroll: true });
    setChosen(undefined);
    setHovered(undefined);
  };
  const omit = (): void => {
    close();
    if (line) onOmit?.(line);
  };
  const reveal = (): void => {
    close();
    if (line) send({ type: 'reveal', line });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = active ? targets.indexOf(active) : -1;
    const next = { ArrowRight: at + 1, ArrowLeft: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) setHovered(targets.at(next % targets.length));
    else if (event.key === 'Enter') choose(active);
    else if (event.key === 'Delete') omit();
    else return;
    event.preventDefault();
  };
  return (
    <div
      onKeyDown={({ key }) => key === 'Escape' && close()}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (currentTarget.contains(relatedTarget as Node | null)) return;
        setChosen(undefined);
        setHovered(undefined);
      }}
    >
      <div
        ref={frame}
        class={hovered?.line ? 'plot opens' : 'plot'}
        role="application"
        aria-roledescription="plot"
        aria-label={`${label}. The left and right arrow keys read its marks.`}
        tabIndex={0}
        onPointerMove={(event) => setHovered(nearestTarget(targets, event))}
        onPointerLeave={() => setHovered(undefined)}
        onClick={(event) => choose(nearestTarget(targets, event))}
        onKeyDown={onKeyDown}
      />
      <div aria-live="polite">
        {active && (
          <Bubble anchor={active.mark} dialog={active === chosen ? 'This row' : undefined}>
            <div class="readout">{active.text}</div>
            {active === chosen ? (
              <div ref={actions} class="actions">
                <button type="button" class="secondary" onClick={reveal}>
                  Show the row
                </button>
                <button type="button" class="secondary" onClick={omit}>
                  Leave out
                </button>
              </div>
            ) : (
              line && <div class="help">Click or press Enter to show it or leave it out</div>
            )}
          </Bubble>
        )}
      </div>
    </div>
  );
}
