import type { JSX } from 'preact';
import type { CopyFormat } from '../../src/protocol';
import { send } from '../host';
import { isCurrent, type Model } from '../model/model';
import { Menu } from '../ui/menu';

const COPIES: Record<CopyFormat, string> = {
  sentence: 'Sentence for a paper',
  markdown: 'Markdown',
  latex: 'LaTeX',
  json: 'JSON',
  command: 'Command line',
};

/** Nothing is taken away while the result on show is not the answer to the form. */
export function Exports({ model }: { model: Model }): JSX.Element {
  const disabled = !isCurrent(model) || model.outcome !== model.whole;
  const formats = Object.keys(COPIES) as CopyFormat[];
  return (
    <>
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
        ]}
      />
    </>
  );
}
