import type { JSX } from 'preact';
import type { Choice } from '../../../src/analysis/types';
import { asText } from '../../model/json';
import type { ControlProps, Wiring } from '../field';
import { Select } from './select';
import { TextBox } from './text-box';

/** A parameter that every family allows, so that choosing one gives a result at once. */
const FIRST_PARAMETER = '3';

/** "t:3" as its family, "t:", and its parameter. */
function split(score: string): [family: string, parameter: string] {
  const end = score.indexOf(':') + 1 || score.length;
  return [score.slice(0, end), score.slice(end)];
}

export function scoreChoice(choices: readonly Choice[], score: string): Choice | undefined {
  return choices.find(({ value }) => value === split(score)[0]);
}

interface Props {
  label: string;
  choices: Choice[];
  score: string;
  onChange(score: string): void;
  wiring?: Wiring;
}

function OneScore({ label, choices, score, onChange, wiring }: Props): JSX.Element {
  const [family, parameter] = split(score);
  const choose = (next: string): void => onChange(next.endsWith(':') ? next + FIRST_PARAMETER : next);
  return (
    <div class="row">
      <Select {...wiring} aria-label={label} options={choices} value={family} onChange={choose} />
      {family.endsWith(':') && (
        <TextBox
          class="short"
          aria-label={`Parameter of ${label.toLowerCase()}`}
          value={parameter}
          parse={(text) => text.trim().replace(',', '.')}
          onChange={(next) => onChange(family + asText(next))}
        />
      )}
    </div>
  );
}

export function ScoreControl(props: ControlProps<'score'> & { names: string[] }): JSX.Element {
  const { descriptor, type, value = descriptor.default, onChange, wiring, names } = props;
  const { choices } = type;
  const each = Array.isArray(value) ? value.map(asText) : undefined;
  const score = each?.[0] ?? asText(value);
  return (
    <>
      {each?.map((own, at) => (
        <OneScore
          label={`${descriptor.label} of component ${at + 1}`}
          wiring={at === 0 ? wiring : undefined}
          choices={choices}
          score={own}
          onChange={(next) => onChange(each.with(at, next))}
        />
      )) ?? <OneScore label={descriptor.label} wiring={wiring} choices={choices} score={score} onChange={onChange} />}
      <p class="help">
        {each ? 'In order, from the component with the heaviest tails.' : scoreChoice(choices, score)?.help}
      </p>
      {type.list && (names.length > 1 || each) && (
        <label class="check">
          <input type="checkbox" checked={!!each} onChange={() => onChange(each ? score : names.map(() => score))} />
          One for each component
        </label>
      )}
    </>
  );
}
