import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Overview } from '../../src/analysis/types';
import type { Excerpt } from '../model/model';
import { Tool } from '../ui/tools';
import { Preview } from './preview';

interface Props {
  excerpt: Excerpt;
  overview?: Overview;
  /** The column of the cell at fault. */
  column?: string;
  onClose(): void;
}

/** A row among its neighbours, at the foot of the panel, for a file that has no text to open. */
export function RowExcerpt({ excerpt, overview, column, onClose }: Props): JSX.Element {
  const root = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    root.current?.focus({ preventScroll: true });
    root.current?.querySelector('mark, [aria-current]')?.scrollIntoView({ block: 'nearest' });
    root.current?.querySelector('mark')?.scrollIntoView({ block: 'nearest', inline: 'center' });
    return () => void (opener instanceof HTMLElement && opener.focus({ preventScroll: true }));
  }, [excerpt]);
  const sheet = overview?.origin?.sheet;
  const title = `Row ${excerpt.line}${sheet === undefined ? '' : ` of sheet ${sheet}`}`;
  return (
    <section
      ref={root}
      class="excerpt"
      aria-label={title}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div class="figure-head">
        <h2>{title}</h2>
        <Tool label="Close" icon="close" onClick={onClose} />
      </div>
      {overview && excerpt.rows.length > 0 ? (
        <Preview
          label="The rows around it"
          overview={overview}
          rows={excerpt.rows}
          marked={{ line: excerpt.line, column }}
        />
      ) : (
        <p>This row could not be read again. The file may have changed.</p>
      )}
    </section>
  );
}
