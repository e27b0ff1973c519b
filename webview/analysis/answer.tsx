import type { JSX } from 'preact';
import type { Outcome, TestDescriptor } from '../../src/analysis/types';
import { plural } from '../../src/common/words';
import { isInconclusive, rowsUsed, statisticInWords, statisticWithDf } from '../../src/report/facts';
import { atFloor, formatAsymptoticP, formatDf, formatP } from '../../src/report/numbers';
import { Icon } from '../ui/icon';
import { Explained, WithNames } from '../ui/words';
import { explainCalibration, explainMethod, explainP, explainRows, GLOSSARY } from './glossary';

interface Props {
  outcome: Outcome;
  test: TestDescriptor;
  /** Why a safeguard replaced the paper's statistic. */
  safeguard?: string;
  /** Smaller type, because a more likely question stands above it. */
  subdued: boolean;
}

/** A line must not end between a sign such as "<" and what it relates. */
function withRelationsUnbroken(text: string): string {
  return text.replace(/ ([<=≤]) /g, '\u00a0$1\u00a0');
}

/** The verdict, the size of the effect, and the figures behind them. */
export function Answer({ outcome, test, safeguard, subdued }: Props): JSX.Element {
  const { result, story, provisional } = outcome;
  return (
    <section class={subdued ? 'answer subdued' : 'answer'} data-verdict={result.verdict} aria-label="Result">
      <div class="headline" aria-live="polite" aria-atomic>
        <p class="verdict">
          <WithNames text={story.verdict} />
        </p>
        <p class="p-value">
          <strong>
            <Explained hint={explainP(result)}>{formatP(result)}</Explained>
          </strong>
          {story.tested && (
            <span class="tested">
              for <WithNames text={story.tested} />
            </span>
          )}
          {isInconclusive(outcome) && <Explained hint={GLOSSARY.inconclusive}>inconclusive</Explained>}
          {provisional && <Explained hint={GLOSSARY.provisional}>provisional</Explained>}
          {atFloor(result) && <Explained hint={GLOSSARY.asymptotic}>{formatAsymptoticP(result)}</Explained>}
        </p>
      </div>
      {story.effect && (
        <p class="effect">
          <WithNames text={withRelationsUnbroken(story.effect)} />
        </p>
      )}
      <ul class="facts">
        <li>
          <Explained hint={explainMethod(outcome, test)}>{story.methodName}</Explained>
        </li>
        <li>
          <Explained hint={GLOSSARY.statistic}>{statisticInWords(outcome)}</Explained>
          {result.df !== null && (
            <>
              , <Explained hint={GLOSSARY.df}>{formatDf(result.df)}</Explained>
            </>
          )}
        </li>
        <li>
          <Explained hint={explainRows(result, outcome.story.counted)}>{rowsUsed(result, outcome)}</Explained>
        </li>
        <li>
          <Explained hint={explainCalibration(result)}>{story.calibration}</Explained>
        </li>
      </ul>
      {safeguard && (
        <p class="safeguard">
          <Icon name="shield" />
          <span>
            <Explained hint={GLOSSARY.safeguard}>Safeguard</Explained>: {safeguard}
          </span>
        </p>
      )}
    </section>
  );
}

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
