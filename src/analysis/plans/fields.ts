import { limits } from '../../common/limits';
import { seedKey } from '../calibration-keys';
import type { Field } from '../field-types';

export const columnCountField: Field = {
  name: 'k',
  help: 'The number of columns.',
  type: { kind: 'number', integer: true, min: 1, max: limits.columns.most },
  required: true,
};
const densityHelp = 'The tails: normal, t:ν, laplace or powerexp:η.';

const clusterSize: Field = {
  name: 'size',
  help: 'The rows in each cluster.',
  type: { kind: 'number', integer: true, min: 1, max: limits.planClusterRows.most },
  required: true,
};
const clusterCorrelation: Field = {
  name: 'correlation',
  help: 'How alike the rows of a cluster are: 0 if no more than any others, and 1 if they are the same.',
  type: { kind: 'number', min: 0, max: 1 },
  required: true,
};

export const population: Field = {
  name: 'population',
  help: 'What the samples are drawn from.',
  required: true,
  type: {
    kind: 'object',
    keys: [
      columnCountField,
      {
        name: 'density',
        help: `${densityHelp} A list gives independent components.`,
        type: { kind: 'score', choices: [], list: true },
        required: true,
      },
      { name: 'center', help: 'The true centre.', type: { kind: 'vector' }, absent: 'zero' },
      {
        name: 'shape',
        help: 'The true shape: the rows are multiplied by its root.',
        type: { kind: 'matrix' },
        absent: 'the identity',
      },
      { name: 'ar', help: 'The true autoregressive matrices of a series.', type: { kind: 'matrices' }, absent: 'none' },
      { name: 'ma', help: 'The true moving-average matrices of a series.', type: { kind: 'matrices' }, absent: 'none' },
      {
        name: 'against',
        help: 'The positions of a second set of columns, which only `shape` relates to the rest.',
        type: { kind: 'vector' },
        absent: 'one set; for a test of two, the second half',
      },
      {
        name: 'groups',
        help: 'For each group, its `center` and its `share` of the rows.',
        absent: 'no groups',
        type: {
          kind: 'objects',
          keys: [
            { name: 'center', help: "The group's true centre.", type: { kind: 'vector' }, required: true },
            {
              name: 'share',
              help: 'Its share of the rows, against the sum of all shares.',
              type: { kind: 'number', min: 0, open: true },
              default: 1,
            },
          ],
        },
      },
      {
        name: 'clusters',
        help: 'The `size` of each cluster of rows, and the `correlation` of two rows in one. `n` then counts clusters.',
        absent: 'independent rows',
        type: { kind: 'object', keys: [clusterSize, clusterCorrelation] },
      },
    ],
  },
};

const n: Field = {
  name: 'n',
  help: 'The rows in a sample, or its subjects or clusters.',
  type: { kind: 'number', integer: true, min: 1, max: limits.planRows.most },
  required: true,
};
const samples: Field = {
  name: 'samples',
  help: 'How many samples to simulate.',
  type: { kind: 'number', integer: true, min: 1, max: limits.planSamples.most },
  default: 2500,
};

/** The keys of each plan. `power` and `sample-size` also hold an `analysis`, which is checked as any other. */
export const planFields = {
  efficiency: [
    {
      name: 'problem',
      help: 'Which tests: shape stands for sphericity and both PCA tests.',
      type: {
        kind: 'choice',
        choices: ['shape', 'location', 'varma'].map((value) => ({ value, label: value, help: value })),
      },
      required: true,
    },
    { name: 'score', help: "The rank test's score.", type: { kind: 'score', choices: [] }, default: 'vdw' },
    { name: 'density', help: densityHelp, type: { kind: 'score', choices: [] }, required: true },
    columnCountField,
  ],
  power: [population, n, samples, seedKey],
  'sample-size': [
    population,
    { name: 'power', help: 'The power wanted, above the level and below 1.', type: { kind: 'number' }, default: 0.8 },
    samples,
    seedKey,
  ],
} satisfies Record<string, Field[]>;

export const simulationFields: Field[] = [population, n, seedKey];
