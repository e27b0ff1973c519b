import { hettmanspergerRandles } from '../../src/engine/estimators/hettmansperger-randles';
import { duembgen, tyler } from '../../src/engine/estimators/tyler';
import type { Sample } from '../../src/engine/numeric/sample';
import { zeros } from '../../src/engine/numeric/vector';
import type { Input } from './inputs';
import type { Peer } from './jobs';

/** Fits that no command runs alone. */
export const estimators: { name: string; input: Input; fit(sample: Sample): unknown; peer: Peer }[] = [
  {
    name: 'Hettmansperger–Randles',
    input: { n: 1e5, k: 10 },
    fit: (sample) => hettmanspergerRandles(sample),
    peer: { packages: 'ICSNP', call: 'HR.Mest(X)' },
  },
  {
    name: 'Tyler',
    input: { n: 1e6, k: 10 },
    fit: (sample) => tyler(sample, zeros(10)),
    peer: { packages: 'fastM', call: 'TYLERshape(X, location = FALSE)' },
  },
  {
    name: 'Dümbgen',
    input: { n: 1e3, k: 5 },
    fit: (sample) => duembgen(sample),
    peer: { packages: 'fastM', call: 'DUEMBGENshape(X)' },
  },
];
