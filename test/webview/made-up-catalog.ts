import type { Catalog, KeyDescriptor, TestDescriptor } from '../../src/analysis/types';

const key = (name: string, type: KeyDescriptor['type'], more: Partial<KeyDescriptor> = {}): KeyDescriptor => ({
  name,
  type,
  label: name,
  help: '',
  section: 'data',
  ...more,
});

const choices = (...values: string[]) => values.map((value) => ({ value, label: value, help: '' }));

const shared = [
  key('columns', { kind: 'columns' }),
  key('minus', { kind: 'columns' }),
  key('contrasts', { kind: 'flag' }, { default: false }),
  key('exclude', { kind: 'columns', use: 'excluded' }),
  key('where', { kind: 'filter' }),
  key('omit', { kind: 'ranges', singles: true }),
  key('sheet', { kind: 'text', names: 'sheet' }),
  key('rows', { kind: 'range' }),
  key('format', { kind: 'object', keys: [key('block', { kind: 'range' })] }),
  key('alpha', { kind: 'number' }, { default: 0.05, label: 'Level', section: 'method' }),
];

const describe = (id: string, effect: number, keys: KeyDescriptor[]) =>
  ({
    id,
    title: id,
    leastColumns: effect,
    effect: { label: 'Effect', default: effect },
    keys: [...shared, ...keys],
  }) as TestDescriptor;

/** Tests that the product does not have: the form must serve them from their descriptors alone. */
export const catalog: Catalog = {
  densities: choices('normal', 't:5'),
  tests: [
    describe('first', 1, [
      key('method', { kind: 'choice', choices: choices('rank', 'plain') }, { default: 'rank' }),
      key(
        'score',
        { kind: 'score', choices: choices('vdw', 'sign'), list: true },
        { default: 'vdw', when: { method: ['rank'] } },
      ),
      key('origin', { kind: 'vector' }),
      key('metric', { kind: 'matrix' }),
      key('steps', { kind: 'matrices' }),
    ]),
    describe('second', 3, [
      key('score', { kind: 'score', choices: choices('vdw') }, { default: 'vdw' }),
      key('origin', { kind: 'vector' }, { help: 'Something else under the same name.' }),
    ]),
    describe('third', 1, [
      key('blocks', { kind: 'columns', use: 'factors' }, { section: 'hypothesis', preposition: 'within' }),
      key('arm', { kind: 'labels' }, { section: 'hypothesis', preposition: 'by' }),
    ]),
  ],
};
