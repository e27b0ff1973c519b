import type { JSX } from 'preact';
import type { CopyFormat } from '../../src/protocol';
import { send } from '../host';
import { isCurrent, type ViewProps } from '../model/model';
import { currentPin } from '../model/pins';
import { Menu } from '../ui/menu';
import { Tool, UndoTools } from '../ui/tools';

const COPIES: Record<CopyFormat, string> = {
  sentence: 'Sentence for a paper',
  markdown: 'Markdown',
  latex: 'LaTeX',
  json: 'JSON',
  command: 'Command line',
};

/** The header's buttons. A result can be pinned, copied or saved only while it answers the question on show. */
export function Tools({ model, dispatch }: ViewProps): JSX.Element {
  const { outcome, whole, storedAt, draft } = model;
  if (draft.test === undefined) return <UndoTools model={model} dispatch={dispatch} />;
  const disabled = !isCurrent(model) || outcome !== whole;
  const pinned = !disabled && !!currentPin(model);
  const formats = Object.keys(COPIES) as CopyFormat[];
  return (
    <>
      <UndoTools model={model} dispatch={dispatch} />
      <Tool
        label="Pin"
        icon="pin"
        named
        hint={pinned ? 'This result will stay beside the next.' : 'Keep this result beside the next.'}
        pressed={pinned}
        disabled={disabled || outcome?.provisional}
        onClick={() => dispatch({ type: 'pin' })}
      />
      <Menu
        label="Copy"
        icon="copy"
        items={formats.map((format) => ({
          label: COPIES[format],
          disabled,
          choose: () => send({ type: 'copy', format }),
        }))}
      />
      <Menu
        label="Save"
        icon="save"
        items={[
          { label: 'Report…', disabled, choose: () => send({ type: 'save', what: 'report' }) },
          { label: 'Analysis, to run again…', disabled, choose: () => send({ type: 'save', what: 'analysis' }) },
          {
            label: 'Rows used, as CSV…',
            disabled: disabled || !!storedAt,
            choose: () => send({ type: 'save', what: 'rows' }),
          },
        ]}
      />
    </>
  );
}
