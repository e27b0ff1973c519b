import type { JSX } from 'preact';
import type { Pin, ViewProps } from '../model/model';
import { focusResult } from '../ui/page';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { Plot } from '../ui/plot';
import { Section } from '../ui/section';
import { Tool } from '../ui/tools';
import { WithNames } from '../ui/words';

function PinnedResult({ pin, dispatch }: Pick<ViewProps, 'dispatch'> & { pin: Pin }): JSX.Element {
  const { question, analysis, verdict, p, effect, facts, warning, figure } = pin;
  const unpin = (): void => {
    focusResult();
    dispatch({ type: 'unpin', pin });
  };
  return (
    <li class="pin">
      <div class="pin-head">
        <Icon name="pin" />
        <button
          type="button"
          class="link"
          data-hint="Ask this again, on the file as it is now."
          onClick={() => dispatch({ type: 'restore', analysis })}
        >
          {question}
        </button>
        <Tool label={`Unpin: ${question}`} icon="close" onClick={unpin} />
      </div>
      <p>
        <strong>
          <WithNames text={verdict} />
        </strong>{' '}
        <span class="pin-p">{p}</span>
      </p>
      {effect && (
        <p>
          <WithNames text={effect} />
        </p>
      )}
      <p class="help">{facts}</p>
      {warning && <Notice tone="warning">{warning}</Notice>}
      {figure && (
        <Section title={figure.title} lazy>
          <Plot figure={figure} label={`Pinned: ${figure.title}`} />
        </Section>
      )}
    </li>
  );
}

/** The results that were kept to compare with the one on show. */
export function Pinned({ pins, dispatch }: Pick<ViewProps, 'dispatch'> & { pins: Pin[] }): JSX.Element | null {
  if (pins.length === 0) return null;
  return (
    <ul class="pins" aria-label="Pinned results">
      {pins.map((pin) => (
        <PinnedResult key={pin} pin={pin} dispatch={dispatch} />
      ))}
    </ul>
  );
}
