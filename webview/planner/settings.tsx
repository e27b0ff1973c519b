import type { JSX } from 'preact';
import type { KeyDescriptor } from '../../src/analysis/types';
import { Fields } from '../form/fields';
import { editAction } from '../form/focus';
import { testOf } from '../model/analysis-keys';
import { designKeys, hasPilot } from '../model/planner-keys';
import type { ViewProps } from '../model/model';
import type { ShownProblem } from '../ui/fault';
import { Notice } from '../ui/notice';
import { Section } from '../ui/section';

export function PlannerSettings({
  model: { catalog, draft },
  dispatch,
  fault,
}: ViewProps & { fault?: ShownProblem }): JSX.Element {
  // Rows that stand alone cannot be alike.
  const keys = designKeys(catalog, draft).filter(
    ({ name }) => name !== 'clusterCorrelation' || (draft.clusterSize ?? 1) !== 1,
  );
  const { effect } = testOf(catalog, draft);
  const fields = (shown: (key: KeyDescriptor) => boolean): JSX.Element => (
    <Fields
      keys={keys.filter(shown)}
      draft={draft}
      known={{}}
      names={[]}
      fault={fault}
      onEdit={(set) => dispatch(editAction(set))}
    />
  );
  const byHand = (
    <button type="button" class="link" onClick={() => dispatch({ type: 'edit', set: { estimated: null } })}>
      Set the effect yourself
    </button>
  );
  return (
    <>
      <Section title="The study" open>
        {fields(({ section }) => section === 'hypothesis')}
        {draft.estimated ? (
          <Notice tone="info" actions={byHand}>
            The effect and the columns are those estimated in your result
            {hasPilot(draft) && ', as each simulated sample is drawn from your own rows'}. An effect that was just
            significant is often overestimated, so allow for a smaller one.
          </Notice>
        ) : (
          <div class="field">
            <p class="control help">{effect?.help}</p>
          </div>
        )}
        {fields(({ section }) => section === 'data')}
      </Section>
      <Section title="The analysis" open>
        {fields(({ section }) => section === 'method')}
      </Section>
    </>
  );
}
