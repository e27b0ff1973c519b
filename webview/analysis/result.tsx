import type { JSX } from 'preact';
import type { Outcome } from '../../src/analysis/types';
import type { Fix } from '../../src/common/note';
import { arrangeNotes } from '../../src/report/facts';

import { send } from '../host';
import { testOf } from '../model/analysis-keys';
import type { Model } from '../model/model';
import { Fixes, Notes, Notice } from '../ui/notice';
import { Section } from '../ui/section';

import { Answer } from './answer';
import { Compare } from './compare';
import { Estimates } from './estimates';
import { Figures } from './figures';
import { Scope } from './scope';

const FIGURES_IN_VIEW = 2;

interface Props {
  model: Model;
  outcome: Outcome;
  onFix(fix: Fix): void;
}

/** The answer, then how far to trust it, then the pictures, then the details. */
export function Result({ model, outcome, onFix }: Props): JSX.Element {
  const { result, story } = outcome;
  const pictured = model.whole ?? outcome;
  const { figures, followUp } = pictured;
  const outdated = pictured !== outcome;
  const { lead, rest } = arrangeNotes(result.notes);
  const test = testOf(model.catalog, { test: result.test });
  const moreFigures = figures.slice(FIGURES_IN_VIEW);
  const comparing = model.compared || (!model.storedAt && ['running', 'done'].includes(model.status.is));
  return (
    <>
      {lead && (
        <div class="lead">
          <Notice tone="question" actions={<Fixes fixes={lead.fixes} look="secondary" onFix={onFix} />}>
            {lead.text}
          </Notice>
        </div>
      )}
      <Scope outcome={outcome} test={test} />
      <Answer outcome={outcome} test={test} subdued={!!lead} />
      <Notes notes={rest} onFix={onFix} />
      <Figures figures={figures.slice(0, FIGURES_IN_VIEW)} outcome={pictured} outdated={outdated} />
      {comparing && (
        <Compare comparison={model.comparison} current={model.compared} alpha={result.alpha} onFix={onFix} />
      )}
      <Estimates outcome={outcome} />
      {moreFigures.length > 0 && (
        <Section title="More plots" gist={moreFigures.map(({ title }) => title).join(' · ')} lazy>
          <Figures figures={moreFigures} outcome={pictured} outdated={outdated} />
        </Section>
      )}
      <footer>
        <p class="help">After {story.citation}</p>
        {followUp && (
          <button
            type="button"
            class="secondary"
            data-hint="Find how many rows a new study would need to detect an effect of this size."
            onClick={() => send({ type: 'followUp' })}
          >
            Plan a follow-up
          </button>
        )}
      </footer>
    </>
  );
}
