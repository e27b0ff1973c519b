import type { JSX } from 'preact';
import type { Model, ViewProps } from '../model/model';
import { Notice } from '../ui/notice';

function wordsFor({ status, answered, outcome, storedAt }: Model): string | undefined {
  if (status.is === 'stale') return 'The data have changed, so this result is out of date.';
  if (status.is === 'cancelled' && !answered) return 'The run was cancelled.';
  if (status.is === 'cancelled' && outcome?.provisional)
    return 'The replicates were cancelled, so the p-value is still the large-sample approximation.';
  if (status.is !== 'done' || !storedAt) return undefined;
  const when = new Date(storedAt).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
  return `This result is from the history (${when}). Run it again for the plots, on the file as it is now.`;
}

/** Why the result on show is not a fresh one. */
export function StatusNotice({ model, dispatch }: ViewProps): JSX.Element | null {
  const words = wordsFor(model);
  if (!words) return null;
  const again = (
    <button type="button" class="primary" onClick={() => dispatch({ type: 'rerun' })}>
      Run again
    </button>
  );
  return (
    <Notice tone={model.status.is === 'done' ? 'info' : 'warning'} alert actions={again}>
      {words}
    </Notice>
  );
}
