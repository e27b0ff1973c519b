import type { JSX } from 'preact';
import type { Fix } from '../../src/common/note';

import { focusKey } from '../form/focus-key';
import { testOf } from '../model/analysis-keys';
import { isCurrent, type ViewProps } from '../model/model';
import { Dimmed } from '../ui/dimmed';
import { useFault } from '../ui/fault';
import { FaultNotice } from '../ui/fault-notice';
import { Frame } from '../ui/frame';

import { Exports } from './exports';
import { Recap } from './recap';
import { Result } from './result';
import { Settings } from './settings';
import { StatusNotice } from './status-notice';
import { TestSwitch } from './test-switch';

export function AnalysisView({ model, dispatch, fileName }: ViewProps & { fileName: string }): JSX.Element {
  const { outcome, undo } = model;
  const fault = useFault(model);
  const onFix = (fix: Fix): void => {
    dispatch({ type: 'fix', fix });
    const { focus } = fix;
    // The button goes with its note, so the keyboard needs a new place; a fix's field may have yet to be drawn.
    if (focus) requestAnimationFrame(() => focusKey(focus));
    else document.querySelector<HTMLElement>('.result')?.focus({ preventScroll: true });
  };
  return (
    <Frame
      title={`${testOf(model.catalog, model.draft).title} · ${fileName}`}
      header={
        <>
          <TestSwitch model={model} dispatch={dispatch} />
          <span class="subject" title={fileName}>
            {fileName}
          </span>
        </>
      }
      tools={<Exports model={model} />}
      status={model.status}
      fault={fault}
      gist={outcome && <Recap outcome={outcome} current={isCurrent(model)} />}
      settings={<Settings model={model} dispatch={dispatch} fault={fault} />}
    >
      {undo && (
        <p class="undo">
          <span title={undo.label}>Applied: {undo.label}</span>
          <button type="button" class="link" onClick={() => dispatch({ type: 'undo' })}>
            Undo
          </button>
        </p>
      )}
      {fault ? (
        <FaultNotice fault={fault} onFix={onFix} onRetry={() => dispatch({ type: 'rerun' })} />
      ) : (
        <StatusNotice model={model} dispatch={dispatch} />
      )}
      {outcome && (
        <Dimmed model={model}>
          <Result model={model} outcome={outcome} onFix={onFix} />
        </Dimmed>
      )}
    </Frame>
  );
}
