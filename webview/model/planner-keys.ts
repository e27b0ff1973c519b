import type { AnalysisKeys, Catalog, KeyDescriptor, StudyDesign } from '../../src/analysis/types';
import { limits } from '../../src/common/limits';
import { testOf } from './analysis-keys';
import { withKeys } from './json';
import type { PanelModel } from './model';

const clusterKeys: KeyDescriptor[] = [
  {
    name: 'clusterSize',
    label: 'Rows per cluster',
    help: 'Where whole litters, plots or classes get one treatment: the rows in each. The answer is then a number of clusters.',
    section: 'data',
    type: { kind: 'number', min: 1, max: limits.planClusterRows.most, integer: true },
    default: 1,
  },
  {
    name: 'clusterCorrelation',
    label: 'Correlation in a cluster',
    help: 'How alike two rows of one cluster are, from 0 to 1: the intraclass correlation.',
    section: 'data',
    type: { kind: 'number', min: 0, max: 1 },
    default: 0.2,
  },
];

/** Whether the planner draws from the rows of an earlier result, and not from a model. */
export function hasPilot({ estimated }: AnalysisKeys): boolean {
  return (estimated as unknown as StudyDesign['estimated'])?.population.pilot !== undefined;
}

/** The planner's form, described like the keys of a test so that the same controls serve it. */
export function designKeys(catalog: Catalog, draft: AnalysisKeys): KeyDescriptor[] {
  const { keys, effect, leastColumns } = testOf(catalog, draft);
  const borrowed = (name: string): KeyDescriptor[] =>
    keys
      .filter((key) => key.name === name)
      .map(({ type, ...key }) => ({
        ...key,
        when: undefined,
        type: type.kind === 'score' ? { ...type, list: false } : type,
      }));
  const effectKeys: KeyDescriptor[] = effect
    ? [
        {
          name: 'effect',
          label: effect.label,
          help: effect.help,
          section: 'hypothesis',
          type: { kind: 'number', min: effect.min, max: effect.max },
        },
      ]
    : [];
  const byHand: KeyDescriptor[] = [
    ...effectKeys,
    {
      name: 'k',
      label: 'Columns',
      help: 'How many variables each row will have.',
      section: 'data',
      type: { kind: 'number', min: leastColumns, max: limits.columns.most, integer: true },
    },
  ];
  const tails: KeyDescriptor = {
    name: 'density',
    label: 'Tails',
    help: 'How often the data will stray far from their centre. The heavier the tails, the more rows a rank test saves.',
    section: 'data',
    type: { kind: 'choice', choices: catalog.densities },
  };
  return [
    {
      name: 'test',
      label: 'Test',
      help: 'The question that the study will ask.',
      section: 'hypothesis',
      type: {
        kind: 'choice',
        choices: catalog.tests
          .filter((test) => test.effect)
          .map(({ id, title, question }) => ({ value: id, label: title, help: question })),
      },
    },
    ...(draft.estimated ? [] : byHand),
    ...(hasPilot(draft) ? [] : [tails, ...(keys.some(({ name }) => name === 'cluster') ? clusterKeys : [])]),
    {
      name: 'power',
      label: 'Power wanted',
      help: 'The chance that the study will detect the effect, if it is there. Studies commonly aim for 0.8 or 0.9.',
      section: 'method',
      type: { kind: 'number', min: 0, max: 1, open: true },
    },
    ...borrowed('alpha'),
    ...borrowed('score'),
  ];
}

/** The design with `set` applied. Every key is required, so a cleared one takes its default, or is left `null` to be filled. */
export function changeDesign(
  { catalog, draft }: Pick<PanelModel, 'catalog' | 'draft'>,
  set: AnalysisKeys,
): AnalysisKeys {
  let next = withKeys(draft, set);
  if (next.test !== draft.test) {
    const { effect, leastColumns } = testOf(catalog, next);
    const k = Math.max(Number(next.k) || 0, leastColumns);
    next = withKeys(next, { k, effect: effect?.default ?? null, score: null, estimated: null });
  }
  for (const key of designKeys(catalog, next)) next[key.name] ??= key.default ?? null;
  return next;
}
