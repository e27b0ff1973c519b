import type { JSX } from 'preact';
import { isCurrent, type ViewProps } from '../model/model';
import { useFault } from '../ui/fault';
import { FaultNotice } from '../ui/fault-notice';
import { Dimmed, Page } from '../ui/page';
import { Notice } from '../ui/notice';
import { UndoTools } from '../ui/tools';
import { PlanAnswer } from './plan';
import { SaveSample } from './save-sample';
import { PlannerSettings } from './settings';

export function PlannerView({ model, dispatch }: ViewProps): JSX.Element {
  const { curve, status, panel } = model;
  const fault = useFault(model);
  const rerun = (): void => dispatch({ type: 'rerun' });
  return (
    <Page
      title="Plan a study"
      subject="Plan a study"
      tools={<UndoTools model={model} dispatch={dispatch} />}
      status={status}
      fault={fault}
      gist={isCurrent(model) && curve?.sentence && <span>{curve.sentence}</span>}
      settings={
        <>
          <PlannerSettings model={model} dispatch={dispatch} fault={fault} />
          {panel.view === 'planner' && (
            <SaveSample design={panel.design} suggested={curve?.rankRows} unit={curve?.unit} disabled={!!fault} />
          )}
        </>
      }
    >
      {fault && <FaultNotice fault={fault} onFix={(fix) => dispatch({ type: 'fix', fix })} onRetry={rerun} />}
      {!fault && status.is === 'cancelled' && (
        <Notice
          tone="warning"
          alert
          actions={
            <button type="button" class="primary" onClick={rerun}>
              Run again
            </button>
          }
        >
          The simulation was cancelled.
        </Notice>
      )}
      {curve && (
        <Dimmed model={model}>
          <PlanAnswer curve={curve} running={status.is === 'running'} />
        </Dimmed>
      )}
    </Page>
  );
}
