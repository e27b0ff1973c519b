import type { JSX } from 'preact';
import type { Outcome, TestDescriptor } from '../../src/analysis/types';
import { isInconclusive, rowsUsed, statisticOf } from '../../src/report/facts';
import { atFloor, formatAsymptoticP, formatDf, formatP } from '../../src/report/numbers';
import { Icon } from '../ui/icon';
import { Term } from '../ui/term';
import { WithNames } from '../ui/with-names';
import { explainCalibration, explainMethod, explainP, explainRows, GLOSSARY } from './glossary';

interface Props {
  outcome: Outcome;
  test: TestDescriptor;
  /** Why a safeguard replaced the paper's statistic. */
  safeguard?: string;
  /** Smaller type, because a more likely question stands above it. */
  subdued: boolean;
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
            <Term hint={explainP(result)}>{formatP(result)}</Term>
          </strong>
          {story.tested && <span class="tested">for {story.tested}</span>}
          {isInconclusive(outcome) && <Term hint={GLOSSARY.inconclusive}>inconclusive</Term>}
          {provisional && <Term hint={GLOSSARY.provisional}>provisional</Term>}
          {atFloor(result) && <Term hint={GLOSSARY.asymptotic}>{formatAsymptoticP(result)}</Term>}
        </p>
      </div>
      {story.effect && (
        <p class="effect">
          <WithNames text={story.effect} />
        </p>
      )}
      <ul class="facts">
        <li>
          <Term hint={explainMethod(outcome, test)}>{story.methodName}</Term>
        </li>
        <li>
          <Term hint={GLOSSARY.statistic}>{statisticOf(outcome)}</Term>
          {result.df !== null && (
            <>
              , <Term hint={GLOSSARY.df}>{formatDf(result.df)}</Term>
            </>
          )}
        </li>
        <li>
          <Term hint={explainRows(result)}>{rowsUsed(result, outcome)}</Term>
        </li>
        <li>
          <Term hint={explainCalibration(result)}>{story.calibration}</Term>
        </li>
      </ul>
      {safeguard && (
        <p class="safeguard">
          <Icon name="shield" />
          <span>
            <Term hint={GLOSSARY.safeguard}>Safeguard</Term>: {safeguard}
          </span>
        </p>
      )}
    </section>
  );
}
