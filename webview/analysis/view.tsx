import type { JSX } from 'preact';
import type { Fix } from '../../src/common/note';
import { focusKey } from '../form/focus';
import { testOf } from '../model/analysis-keys';
import { isCurrent, shownOutcome, type PanelModel, type ViewProps } from '../model/model';
import { currentPin } from '../model/pins';
import { WHAT_CAN_I_ASK } from '../question/select-parts';
import { Sentence } from '../question/sentence';
import { Suggestions, SuggestionsTitle } from '../question/suggestions';
import { useFault } from '../ui/fault';
import { FaultNotice } from '../ui/fault-notice';
import { Dimmed, focusResult, Page } from '../ui/page';
import { Notice } from '../ui/notice';
import { Recap } from './answer';
import { RowExcerpt } from './excerpt';
import { Pinned } from './pinned';
import { Preview } from './preview';
import { Details, ResultSummary } from './result';
import { Settings } from './settings';
import { Tools } from './tools';

/** The question, its answer beside those that were pinned, then the plots and the details. */
export function AnalysisView({ model, dispatch, fileName }: ViewProps & { fileName: string }): JSX.Element {
  const { draft, excerpt, overview } = model;
  const fault = useFault(model);
  const outcome = shownOutcome(model);
  const asking = draft.test === undefined;
  const onFix = (fix: Fix): void => {
    dispatch({ type: 'fix', fix });
    const { focus } = fix;
    // The field of a new test is drawn a frame later.
    if (focus) requestAnimationFrame(() => focusKey(focus));
    else focusResult();
  };
  const pinOnShow = outcome && currentPin(model);
  return (
    <Page
      title={`${asking ? WHAT_CAN_I_ASK : testOf(model.catalog, draft).title} · ${fileName}`}
      subject={fileName}
      tools={<Tools model={model} dispatch={dispatch} />}
      status={model.status}
      fault={fault}
      gist={outcome && <Recap outcome={outcome} current={isCurrent(model)} />}
      settings={<Settings model={model} dispatch={dispatch} fault={fault} />}
    >
      {asking ? (
        <SuggestionsTitle model={model} dispatch={dispatch} />
      ) : (
        <Sentence model={model} dispatch={dispatch} fault={fault} />
      )}
      {fault ? (
        <FaultNotice fault={fault} overview={overview} onFix={onFix} onRetry={() => dispatch({ type: 'rerun' })} />
      ) : (
        <StatusNotice model={model} dispatch={dispatch} />
      )}
      {fault?.problem.question && fault.problem.key === 'format' && overview && (
        <Preview label="The first lines" overview={overview} rows={overview.preview} />
      )}
      <div class="answers">
        <Dimmed model={model}>
          {asking && !fault && <Suggestions model={model} dispatch={dispatch} />}
          {outcome && <ResultSummary model={model} outcome={outcome} onFix={onFix} />}
        </Dimmed>
        <Pinned pins={model.pins.filter((pin) => pin !== pinOnShow)} dispatch={dispatch} />
      </div>
      {outcome && (
        <Dimmed model={model}>
          <Details model={model} outcome={outcome} onFix={onFix} onOmit={(line) => dispatch({ type: 'omit', line })} />
        </Dimmed>
      )}
      {excerpt && (
        <RowExcerpt
          excerpt={excerpt}
          overview={overview}
          column={fault?.problem.column}
          onClose={() => dispatch({ type: 'closeExcerpt' })}
        />
      )}
    </Page>
  );
}

function wordsFor({ status, answered, outcome, storedAt }: PanelModel): string | undefined {
  if (status.is === 'stale') return 'The data have changed, so this result is out of date.';
  if (status.is === 'cancelled' && !answered) return 'The run was cancelled.';
  if (status.is === 'cancelled' && outcome?.provisional)
    return 'The replicates were cancelled, so the p-value is still the large-sample approximation.';
  if (status.is !== 'done' || !storedAt) return undefined;
  const when = new Date(storedAt).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
  return `This result is from the history (${when}). Run it again for the plots, on the file as it is now.`;
}

/** Why the result on show is not a fresh one. */
function StatusNotice({ model, dispatch }: ViewProps): JSX.Element | null {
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
