import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { KeyDescriptor } from '../../src/analysis/types';
import { Fields } from '../form/fields';
import { editAction } from '../form/focus';
import { testOf } from '../model/analysis-keys';
import { testedNames } from '../model/columns';
import type { ViewProps } from '../model/model';
import type { ShownProblem } from '../ui/fault';
import { Tool } from '../ui/tools';

interface Props extends ViewProps {
  descriptor: KeyDescriptor;
  fault?: ShownProblem;
  onClose(): void;
}

/** The controls of one part of the question. They open under the sentence, so that they never cover the verdict. */
export function Drawer({ model, dispatch, descriptor, fault, onClose }: Props): JSX.Element {
  const { catalog, draft } = model;
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => root.current?.focus({ preventScroll: true }), []);
  const minus = testOf(catalog, draft).keys.filter(({ name }) => name === 'minus' && descriptor.name === 'columns');
  return (
    <div ref={root} class="drawer" tabIndex={-1} onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      <Fields
        keys={[descriptor, ...minus]}
        draft={draft}
        known={model}
        names={testedNames(draft, model)}
        fault={fault}
        onEdit={(set) => dispatch(editAction(set))}
      />
      <Tool label="Close" icon="close" onClick={onClose} />
    </div>
  );
}
