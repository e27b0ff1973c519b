import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { KeyDescriptor, StudyDesign } from '../../src/analysis/types';
import { limits } from '../../src/common/limits';
import type { Json } from '../../src/common/note';
import { capitalised, count } from '../../src/common/words';
import { TextBox } from '../form/controls/text-box';
import { FormField } from '../form/field';
import { parseNumber } from '../form/parse';
import { send } from '../host';
import { Section } from '../ui/section';

const sizeKey = (unit: string): KeyDescriptor => ({
  name: 'n',
  label: capitalised(`${unit}s`),
  help: 'The size of the simulated sample. Left blank, it is the size that the rank test needs.',
  section: 'data',
  type: { kind: 'number' },
});

interface Props {
  design: StudyDesign;
  suggested?: number;
  /** What the size counts. */
  unit?: string;
  disabled: boolean;
}

export function SaveSample({ design, suggested = 100, unit = 'row', disabled }: Props): JSX.Element {
  const [typed, setTyped] = useState<Json>(null);
  const n = Number(typed ?? suggested);
  const { most } = limits.planRows;
  const valid = Number.isInteger(n) && n >= 1 && n <= most;
  const error = valid ? undefined : { message: `Enter a whole number from 1 to ${count(most)}.`, unfinished: false };
  return (
    <Section title="A simulated sample" open>
      <p class="help">Data drawn from this design, to try the analysis on before the study.</p>
      <FormField descriptor={sizeKey(unit)} path="n" error={error} layout="single">
        {(wiring) => (
          <div class="row">
            <TextBox
              {...wiring}
              class="short"
              placeholder={String(suggested)}
              value={typed}
              parse={(text) => parseNumber(text, true)}
              onChange={setTyped}
            />
            <button
              type="button"
              class="secondary"
              disabled={disabled || !valid}
              onClick={() => send({ type: 'saveSample', design, n })}
            >
              Save as CSV…
            </button>
          </div>
        )}
      </FormField>
    </Section>
  );
}
