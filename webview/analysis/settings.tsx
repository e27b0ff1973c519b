import type { JSX } from 'preact';
import type { KeyDescriptor } from '../../src/analysis/types';
import { describeFormat } from '../../src/report/reading';
import { Fields } from '../form/fields';
import { editAction } from '../form/focus';
import { testOf } from '../model/analysis-keys';
import { testedNames } from '../model/columns';
import { hasUse, draftVariables } from '../model/design';
import { isCurrent, shownOutcome, type ViewProps } from '../model/model';
import { isInSentence } from '../model/question';
import { isInEffect } from '../model/sendable';
import type { ShownProblem } from '../ui/fault';
import { Section } from '../ui/section';
import { ReadingFacts } from './preview';

/** The width from which the settings stand beside the result, as in frame.css. There they start open. */
const BESIDE_THE_RESULT = '(width >= 880px)';

/** The form: every key of the test that applies just now and is no part of the question's sentence. */
export function Settings({ model, dispatch, fault }: ViewProps & { fault?: ShownProblem }): JSX.Element {
  const { catalog, draft, overview } = model;
  const test = testOf(catalog, draft);
  const sectionOf = ({ name, section }: KeyDescriptor): string => (name === 'format' ? 'file' : section);
  const names = testedNames(draft, model);
  const variables = draftVariables(test.keys, draft, model);
  const isOfUse = ({ name, type }: KeyDescriptor): boolean => {
    // The list of terms has a box for each interaction, and a panel always wants the estimates.
    if (name === 'interactions' || name === 'estimates') return name in draft;
    return name in draft || !hasUse(type, 'curves') || variables.covariates.length > 0;
  };
  const keysOf = (section: string): KeyDescriptor[] =>
    test.keys.filter(
      (key) => sectionOf(key) === section && !isInSentence(key) && isOfUse(key) && isInEffect(key, draft, test.keys),
    );
  const fields = (section: string): JSX.Element => (
    <Fields
      keys={keysOf(section)}
      draft={draft}
      known={model}
      names={names}
      variables={variables}
      fault={fault}
      onEdit={(set) => dispatch(editAction(set))}
    />
  );
  const misread =
    fault?.tone === 'error' && (fault.problem.line !== undefined || /^format\b/.test(fault.problem.key ?? ''));
  const reading = isCurrent(model) || model.status.is === 'running' ? shownOutcome(model)?.result.reading : undefined;
  const format = reading?.format ?? overview?.format;
  const open = matchMedia(BESIDE_THE_RESULT).matches;
  const section = (title: string, name: string, about?: string): JSX.Element => (
    <Section
      title={title}
      gist={
        keysOf(name)
          .map(({ label }) => label)
          .join(' · ') || about
      }
      open={open || keysOf(name).some((key) => key.name === fault?.problem.key)}
    >
      {about && <p class="help">{about}</p>}
      {fields(name)}
    </Section>
  );
  return (
    <>
      {draft.test !== undefined && (
        <>
          {section('Hypothesis', 'hypothesis', test.about)}
          {section('Method', 'method')}
          {section('Data', 'data')}
        </>
      )}
      <Section
        title="How the file was read"
        gist={format && describeFormat(format)}
        open={misread || (open && draft.test === undefined)}
      >
        <ReadingFacts reading={reading} overview={overview} />
        {fields('file')}
      </Section>
    </>
  );
}
