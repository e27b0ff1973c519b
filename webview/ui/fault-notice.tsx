import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Overview } from '../../src/analysis/types';
import type { Problem } from '../../src/common/input-error';
import type { Fix } from '../../src/common/note';
import { focusKey, hasField } from '../form/focus';
import { send } from '../host';
import type { ShownProblem } from './fault';
import { Fixes, Notice } from './notice';

interface Props {
  fault: ShownProblem;
  overview?: Overview;
  onFix(fix: Fix): void;
  onRetry(): void;
}

function placeLabel({ line, character }: Problem, overview?: Overview): string {
  if (overview?.origin) return `Show row ${line}`;
  return character === undefined ? `Go to line ${line}` : `Go to the cell on line ${line}`;
}

/** An open choice with its answers, or an error with every way to mend it: its fixes, its cell and its field. */
export function FaultNotice({ fault: { problem, tone, text }, overview, onFix, onRetry }: Props): JSX.Element {
  const { fixes = [], key, line, character, cell, question } = problem;
  const [settable, setSettable] = useState(false);
  useLayoutEffect(() => setSettable(key !== undefined && hasField(key)));
  const actions = (
    <>
      <Fixes fixes={fixes} look={question ? 'answer-button' : 'secondary'} onFix={onFix} />
      {line !== undefined && (
        <button
          type="button"
          class={question ? 'link' : 'secondary'}
          onClick={() => send({ type: 'reveal', line, character, length: cell?.length })}
        >
          {placeLabel(problem, overview)}
        </button>
      )}
      {key !== undefined && settable && !(question && fixes.length > 0) && (
        <button type="button" class="link" onClick={() => focusKey(key)}>
          {question ? 'Choose' : 'Go to the setting'}
        </button>
      )}
      {key === 'file' && line === undefined && !question && (
        <button type="button" class="secondary" onClick={() => send({ type: 'findFile' })}>
          Find the file…
        </button>
      )}
      {!settable && !question && (
        <button type="button" class="link" onClick={onRetry}>
          Run again
        </button>
      )}
    </>
  );
  return (
    <div class={question ? 'open-choice' : 'fault'}>
      <Notice tone={tone} alert actions={actions}>
        {text}
      </Notice>
    </div>
  );
}
