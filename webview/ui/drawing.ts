import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Canvas, Palette, Plottable } from '../../src/report/plots';

const THEME: Palette = {
  ink: 'var(--text)',
  muted: 'var(--muted)',
  paper: 'var(--paper)',
  series: [1, 2, 3, 4, 5, 6].map((number) => `var(--series-${number})`),
};

/** Draws a figure in `frame`, and again when its width changes. Returns the marks that can be hovered. */
export function useDrawing(frame: RefObject<Element>, figure: Plottable, describeRow: Canvas['describeRow']): Target[] {
  const [targets, setTargets] = useState<Target[]>([]);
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
      setTargets(takeTargets(svg));
      place.replaceChildren(svg);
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
  return targets;
}

/** A mark of a plot that says something when it is hovered. */
export interface Target {
  mark: Element;
  text: string;
  /** The line of the file that it draws. */
  line?: number;
}

const REACH_PX = 18;

/** Removes each mark's `<title>` and returns its text, so that the panel's tooltip replaces the browser's slow one. */
function takeTargets(svg: Element): Target[] {
  return [...svg.querySelectorAll('title')].map((title) => {
    const mark = title.parentElement ?? svg;
    title.remove();
    return { mark, text: title.textContent, line: Number(mark.getAttribute('data-line')) || undefined };
  });
}

/** The target under the pointer or near it. Of several, the one whose middle is nearest. */
export function nearestTarget(targets: readonly Target[], { clientX, clientY }: MouseEvent): Target | undefined {
  let nearest: Target | undefined;
  let least = Infinity;
  for (const target of targets) {
    const { x, y, width, height } = target.mark.getBoundingClientRect();
    const [dx, dy] = [Math.abs(clientX - x - width / 2), Math.abs(clientY - y - height / 2)];
    const outside = Math.hypot(Math.max(0, dx - width / 2), Math.max(0, dy - height / 2));
    const distance = outside + Math.hypot(dx, dy) / 1000;
    if (outside <= REACH_PX && distance < least) [nearest, least] = [target, distance];
  }
  return nearest;
}
