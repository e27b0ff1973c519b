import { update } from '../../webview/model/update';
import { catalog } from './made-up-catalog';

export const overview = {
  columns: ['a', 'b', 'c'].map((name) => ({ name, kind: 'number', role: 'measurement' })),
  preview: [],
};

export const answer = (edit, more = {}) => ({
  type: 'outcome',
  edit,
  outcome: {
    analysis: {},
    result: { reading: { rows: 40 } },
    sources: { columns: ['a', 'b', 'c'], minus: [] },
    overview,
    ...more,
  },
});
export const edit = (set) => ({ type: 'edit', set });

/** A panel that has shown its first result, after these actions. */
export function after(keys, ...actions) {
  const state = { view: 'analysis', uri: 'file:///a.csv', fileName: 'a.csv', analysis: { test: 'first', ...keys } };
  return [{ type: 'init', catalog, state }, answer(0), ...actions].reduce(update, undefined);
}
