import { limits } from '../common/limits';
import type { KeyDescriptor } from '../questions/shared/descriptor';
import { choices } from '../questions/shared/keys';

export const seedKey: KeyDescriptor = {
  name: 'seed',
  label: 'Seed',
  help: 'Fixes the random numbers: the same seed gives the same result on every machine.',
  section: 'method',
  type: { kind: 'number', integer: true },
  default: 1,
};

/** The keys that turn a statistic into a p-value and a verdict. */
export const calibrationKeys: KeyDescriptor[] = [
  {
    name: 'pValue',
    label: 'p-value',
    help: 'How the p-value is computed.',
    section: 'method',
    type: {
      kind: 'choice',
      choices: choices(
        [
          'auto',
          'Automatic',
          'Resamples a rank test where that is quick, or where the large-sample law may fail. It is asymptotic otherwise.',
        ],
        ['asymptotic', 'Asymptotic', 'The large-sample approximation. Instant, but rough for few rows.'],
        ['simulated', 'Simulated', 'Compares with Gaussian samples of the same size.'],
        [
          'resampled',
          'Resampled',
          'Compares with rearrangements of these data that the null allows. The most reliable.',
        ],
      ),
    },
    default: 'auto',
  },
  {
    name: 'replicates',
    label: 'Replicates',
    help: 'How many resamples or simulated samples. The p-value cannot fall below one over this plus one.',
    section: 'method',
    type: { kind: 'number', integer: true, min: 1, max: limits.replicates.most },
    default: 1999,
  },
  seedKey,
  {
    name: 'alpha',
    label: 'Level',
    help: 'The p-value at or below which the verdict rejects the null. Intervals have confidence one minus this.',
    section: 'method',
    type: { kind: 'number', min: 0, max: 1, open: true },
    default: 0.05,
  },
  {
    name: 'safeguard',
    label: 'Safeguards',
    help: "Where the data lie outside the range of the paper's test, use a close variant that holds there. In a plan it is off unless given.",
    section: 'method',
    type: { kind: 'flag' },
    default: true,
  },
  {
    name: 'estimates',
    label: 'Estimates and diagnostics',
    help: 'Without them, a result holds only the test: its statistic, its p-value and its safeguards. That is faster, for scripts that run many tests.',
    section: 'method',
    type: { kind: 'flag' },
    default: true,
  },
];
