import type { JSX } from 'preact';
import type { KeyDescriptor } from '../../src/analysis/types';
import { describeFormat } from '../../src/report/reading';
import { Fields } from '../form/fields';
import { testOf } from '../model/analysis-keys';
import { testedNames } from '../model/columns';
import { isCurrent, type ViewProps } from '../model/model';
import { counts } from '../model/sendable';
import type { Fault } from '../ui/fault';
import { Section } from '../ui/section';
import { ReadingFacts } from './reading';

/** The form: every key of the test that applies just now. */
export function Settings({ model, dispatch, fault }: ViewProps & { fault?: Fault }): JSX.Element {
  const { catalog, draft, overview, outcome } = model;
  const test = testOf(catalog, draft);
  const sectionOf = ({ name, section }: KeyDescriptor): string => (name === 'format' ? 'file' : section);
  const keysOf = (section: string): KeyDescriptor[] =>
    test.keys.filter((key) => sectionOf(key) === section && counts(key, draft, test.keys));
  const names = testedNames(draft, model);
  const fields = (section: string): JSX.Element => (
    <Fields
      keys={keysOf(section)}
      draft={draft}
      known={model}
      names={names}
      fault={fault}
      onEdit={(set) => dispatch({ type: 'edit', set })}
    />
  );
  const misread = !!fault && (fault.problem.line !== undefined || /^format\b/.test(fault.problem.key ?? ''));
  const reading = isCurrent(model) || model.status.is === 'running' ? outcome?.result.reading : undefined;
  const format = reading?.format ?? overview?.format;
  return (
    <>
      <Section title="Data" open>
        {fields('data')}
      </Section>
      <Section title="Hypothesis" open>
        <p class="help">{test.about}</p>
        {fields('hypothesis')}
      </Section>
      <Section title="Method" open>
        {fields('method')}
      </Section>
      <Section title="How the file was read" gist={format && describeFormat(format)} open={misread}>
        <ReadingFacts reading={reading} overview={overview} />
        {fields('file')}
      </Section>
    </>
  );
}
