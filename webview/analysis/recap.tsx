import type { JSX } from 'preact';
import type { Outcome } from '../../src/analysis/types';
import { plural } from '../../src/common/words';
import { statisticWithDf } from '../../src/report/facts';
import { formatP } from '../../src/report/numbers';
import { WithNames } from '../ui/with-names';

/** The answer in brief, for someone who is down among the settings. */
export function Recap({ outcome, current }: { outcome: Outcome; current: boolean }): JSX.Element {
  const { result, story, provisional } = outcome;
  const warnings = result.notes.filter(({ kind }) => kind === 'warning').length;
  const figures = [formatP(result) + (provisional ? ' (provisional)' : ''), statisticWithDf(outcome)];
  if (warnings > 0) figures.push(plural(warnings, 'warning'));
  return (
    <span class={current ? 'brief' : 'brief outdated'}>
      <strong>
        <WithNames text={story.verdict} />
      </strong>
      <span>{figures.join(' · ')}</span>
    </span>
  );
}
