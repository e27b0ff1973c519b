import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Canvas, Palette, Plottable } from '../../src/report/plots';
import { send } from '../host';
import { Bubble } from './bubble';
import { nearestTarget, takeTargets, type Target } from './plot-targets';

const THEME: Palette = {
  ink: 'var(--text)',
  muted: 'var(--muted)',
  paper: 'var(--paper)',
  series: [1, 2, 3, 4, 5, 6].map((number) => `var(--series-${number})`),
};

interface Props {
  figure: Plottable;
  label: string;
  describeRow?: Canvas['describeRow'];
}

/** A plot as wide as its place. The pointer or the arrow keys pick a mark; a click or Enter opens its line. */
export function Plot({ figure, label, describeRow }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const targets = useRef<Target[]>([]);
  const [active, setActive] = useState<Target>();

  useLayoutEffect(() => {
    const place = frame.current;
    if (!place) return;
    let drawnWidth = 0;
    const draw = async (): Promise<void> => {
      // The plotting library sets itself up on first use, not while the page opens.
      const { figurePanels, stackPanels } = await import('../../src/report/plots');
      const width = place.clientWidth;
      if (width === 0 || width === drawnWidth) return;
      drawnWidth = width;
      const canvas = { document, width, palette: THEME, describeRow };
      const svg = stackPanels(figurePanels(figure, canvas), canvas);
      svg.setAttribute('aria-hidden', 'true');
      targets.current = takeTargets(svg);
      place.replaceChildren(svg);
      setActive(undefined);
    };
    // Drawing waits for the next frame, so that the verdict is painted first.
    let timer: number | undefined;
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      timer = window.setTimeout(() => void draw());
    });
    observer.observe(place);
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [figure]);

  useLayoutEffect(() => {
    active?.mark.classList.add('active');
    return () => active?.mark.classList.remove('active');
  }, [active]);

  const open = (target?: Target): void => void (target?.line && send({ type: 'reveal', line: target.line }));
  const onKeyDown = (event: KeyboardEvent): void => {
    const all = targets.current;
    const at = active ? all.indexOf(active) : -1;
    const [before, after] = [Math.max(at, 0) - 1, at + 1];
    const next = { ArrowRight: after, ArrowLeft: before, Home: 0, End: -1 }[event.key];
    if (event.key === 'Enter') open(active);
    if (event.key === 'Escape') setActive(undefined);
    if (next === undefined) return;
    event.preventDefault();
    setActive(all.at(next % all.length));
  };
  return (
    <>
      <div
        ref={frame}
        class={active?.line ? 'plot opens' : 'plot'}
        role="application"
        aria-roledescription="plot"
        aria-label={`${label}. The left and right arrow keys read its marks.`}
        tabIndex={0}
        onPointerMove={(event) => setActive(nearestTarget(targets.current, event))}
        onPointerLeave={() => setActive(undefined)}
        onClick={(event) => open(nearestTarget(targets.current, event))}
        onKeyDown={onKeyDown}
        onBlur={() => setActive(undefined)}
      />
      <div aria-live="polite">
        {active && (
          <Bubble anchor={active.mark}>
            <div class="readout">{active.text}</div>
            {active.line && <div class="help">Click or press Enter to open this line</div>}
          </Bubble>
        )}
      </div>
    </>
  );
}
