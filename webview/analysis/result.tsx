import type { JSX } from 'preact';
import type { Figure, Outcome } from '../../src/analysis/types';
import type { Fix } from '../../src/common/note';
import { arrangeNotes, notesOf } from '../../src/report/facts';
import { send } from '../host';
import { testOf } from '../model/analysis-keys';
import type { PanelModel } from '../model/model';
import { noteText } from '../model/panel-words';
import { Notes } from '../ui/notes';
import { Fixes, Notice } from '../ui/notice';
import { Section } from '../ui/section';
import { Answer } from './answer';
import { Compare } from './compare';
import { EstimateSections } from './estimates';
import { Farthest } from './farthest';
import { FigureGrid } from './figures';

const FIGURES_IN_VIEW = 2;
/** These check the method and do not show the answer, so the tables come before them. */
const DIAGNOSTIC: Figure['kind'][] = ['quantiles', 'null'];

interface Props {
  model: PanelModel;
  outcome: Outcome;
  onFix(fix: Fix): void;
}

/** The answer, and how far to trust it. */
export function ResultSummary({ model, outcome, onFix }: Props): JSX.Element {
  const { result } = outcome;
  const { lead, rest } = arrangeNotes(notesOf(outcome));
  const safeguard = rest.find(({ code }) => code === result.safeguard);
  return (
    <>
      {lead && (
        <div class="lead">
          <Notice tone="question" actions={<Fixes fixes={lead.fixes} look="answer-button" onFix={onFix} />}>
            {noteText(lead)}
          </Notice>
        </div>
      )}
      <Answer
        outcome={outcome}
        test={testOf(model.catalog, { test: result.test })}
        safeguard={safeguard && noteText(safeguard)}
        subdued={!!lead}
      />
      <Notes notes={rest.filter((note) => note !== safeguard)} onFix={onFix} />
    </>
  );
}

/** The plots, the tables and the other tests behind an answer. */
export function Details({ model, outcome, onFix, onOmit }: Props & { onOmit(line: number): void }): JSX.Element {
  const { result, story } = outcome;
  const pictured = model.whole?.result.test === result.test ? model.whole : outcome;
  const { figures } = pictured;
  const plannable = !!pictured.followUp || (!!model.storedAt && !!testOf(model.catalog, { test: result.test }).effect);
  const shared = { outcome: pictured, outdated: pictured !== outcome, onOmit };
  const inView = figures.slice(0, FIGURES_IN_VIEW).filter(({ kind }, at) => at === 0 || !DIAGNOSTIC.includes(kind));
  const moreFigures = figures.slice(inView.length);
  const comparing = model.compared || (!model.storedAt && ['running', 'done'].includes(model.status.is));
  return (
    <>
      <FigureGrid figures={inView} {...shared} />
      <EstimateSections tables={story.tables} alpha={result.alpha} />
      {comparing && (
        <Compare
          overview={model.overview}
          comparison={model.comparison}
          current={model.compared}
          alpha={result.alpha}
          onFix={onFix}
        />
      )}
      <Farthest outcome={pictured} onOmit={onOmit} />
      {moreFigures.length > 0 && (
        <Section title="More plots" gist={moreFigures.map(({ title }) => title).join(' · ')} lazy>
          <FigureGrid figures={moreFigures} {...shared} />
        </Section>
      )}
      <footer>
        <p class="help">After {story.citation}</p>
        {plannable && (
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
