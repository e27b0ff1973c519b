import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Outcome } from '../../src/analysis/types';
import { editAction, focusKey, openerOf } from '../form/focus';
import { testOf } from '../model/analysis-keys';
import { descriptionsOf } from '../model/columns';
import { isCurrent, shownOutcome, type ViewProps } from '../model/model';
import { leftOutItems } from '../model/panel-words';
import { isInSentence, sentenceParts, type Part } from '../model/question';
import type { ShownProblem } from '../ui/fault';
import { ButtonChip, type ChipState } from './chip';
import { Drawer } from './drawer';
import { LabelsPart, SheetPart, TestPart } from './select-parts';

/** The question, as a sentence whose parts are its controls. */
export function Sentence({ model, dispatch, fault }: ViewProps & { fault?: ShownProblem }): JSX.Element {
  const [opened, setOpened] = useState<{ test: string; key: string }>();
  const test = testOf(model.catalog, model.draft);
  const drawer = test.keys.find(({ name }) => opened?.test === test.id && name === opened.key);
  const outcome = shownOutcome(model);
  const toggle = (key: string): void => setOpened(drawer?.name === key ? undefined : { test: test.id, key });
  const close = (): void => {
    if (drawer) openerOf(drawer.name)?.focus();
    setOpened(undefined);
  };

  const stateOf = ({ key, text }: Part): ChipState => {
    if (text !== undefined) return 'set';
    return key.name === 'columns' || fault?.problem.key === key.name ? 'wanted' : 'unset';
  };
  const phrase = (part: Part): JSX.Element => {
    const { key, lead, removal } = part;
    const state = stateOf(part);
    const text = part.text ?? (state === 'unset' ? key.label.toLowerCase() : fault ? 'choose…' : '…');
    const inDrawer = isInSentence(key);
    const remove = (): void => {
      openerOf('where')?.focus();
      if (removal) dispatch(editAction(removal));
    };
    return (
      <span class="phrase" key={`${key.name} ${removal ? text : ''}`}>
        {state !== 'unset' && lead}
        {key.type.kind === 'labels' ? (
          <LabelsPart {...{ model, dispatch, text, state }} descriptor={key} />
        ) : (
          <ButtonChip
            {...{ text, state }}
            label={key.label}
            hint={descriptionsOf(part.columns, model) ?? key.help}
            opens={inDrawer && !removal ? key.name : undefined}
            expanded={inDrawer ? drawer === key : undefined}
            onClick={() => (inDrawer ? toggle(key.name) : focusKey(key.name))}
            onRemove={removal && remove}
          />
        )}
      </span>
    );
  };
  const parts = sentenceParts(model);
  const unset = parts.filter((part) => stateOf(part) === 'unset');
  return (
    <section class="question-area" aria-label="Question">
      <div class="sentence">
        <TestPart model={model} dispatch={dispatch} />
        {parts.filter((part) => !unset.includes(part)).map(phrase)}
        <SheetPart model={model} dispatch={dispatch} />
        {(outcome || fault) && unset.map(phrase)}
        <ButtonChip
          label="Where"
          text="filter"
          state="unset"
          opens="where"
          expanded={drawer?.name === 'where'}
          onClick={() => toggle('where')}
        />
      </div>
      {drawer && <Drawer key={drawer.name} {...{ model, dispatch, fault }} descriptor={drawer} onClose={close} />}
      {outcome && <LeftOut outcome={outcome} current={isCurrent(model)} />}
    </section>
  );
}

function LeftOut({ outcome, current }: { outcome: Outcome; current: boolean }): JSX.Element | null {
  const items = leftOutItems(outcome);
  if (items.length === 0) return null;
  return <p class={current ? 'left-out' : 'left-out outdated'}>Left out: {items.join(' · ')}</p>;
}
