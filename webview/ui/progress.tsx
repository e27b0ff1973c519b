import type { JSX } from 'preact';
import { percent } from '../../src/common/words';
import { capitalised } from '../form/control';
import { send } from '../host';
import type { Status } from '../model/model';

/** The stage of a run, and Cancel. It appears after a moment, so that a quick run shows nothing. */
export function Progress({ status }: { status: Status }): JSX.Element | null {
  if (status.is !== 'running') return null;
  const { stage = 'Working', fraction } = status;
  return (
    <div class="progress">
      <span>
        {capitalised(stage)}… {fraction !== undefined && percent(fraction, 0)}
      </span>
      <button type="button" class="link" onClick={() => send({ type: 'cancel' })}>
        Cancel
      </button>
      {fraction === undefined ? (
        <progress key="unknown" aria-label={stage} />
      ) : (
        <progress aria-label={stage} value={fraction} />
      )}
    </div>
  );
}
