import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Canvas, Palette, Plottable } from '../../src/report/plots';
import { takeTargets, type Target } from './plot-targets';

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
