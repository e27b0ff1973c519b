import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Fix } from '../../src/common/note';
import { fieldOf, focusKey } from '../form/focus-key';
import { send } from '../host';
import type { Fault } from './fault';
import { Fixes, Notice } from './notice';

interface Props {
  fault: Fault;
  onFix(fix: Fix): void;
  onRetry(): void;
}

/** A problem with every way to mend it: its fixes, its cell in the file and its field in the form. */
export function FaultNotice({ fault: { problem, unfinished }, onFix, onRetry }: Props): JSX.Element {
  const { message, fixes, key, line, character, cell } = problem;
  const [hasField, setHasField] = useState(false);
  useLayoutEffect(() => setHasField(key !== undefined && fieldOf(key) !== null));
  const actions = (
    <>
      <Fixes fixes={fixes} look="secondary" onFix={onFix} />
      {line !== undefined && (
        <button
          type="button"
          class="secondary"
          onClick={() => send({ type: 'reveal', line, character, length: cell?.length })}
        >
          {character === undefined ? `Go to line ${line}` : `Go to the cell on line ${line}`}
        </button>
      )}
      {key === undefined || !hasField ? (
        <button type="button" class="link" onClick={onRetry}>
          Run again
        </button>
      ) : (
        <button type="button" class="link" onClick={() => focusKey(key)}>
          Go to the setting
        </button>
      )}
    </>
  );
  return (
    <Notice tone={unfinished ? 'question' : 'error'} alert actions={actions}>
      {message}
    </Notice>
  );
}
