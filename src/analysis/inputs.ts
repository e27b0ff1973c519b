import type { DataKeys, Population } from './types';

/** What to test. The keys of each test are in docs/reference.md, and are checked when it runs. */
export interface Analysis extends DataKeys {
  version?: number;
  test: string;
  /** Absolute, or relative to the working directory. */
  file?: string;
  /** Rows in place of a file. A cell is a number, a label, or null for a missing value. */
  data?: readonly (readonly (number | string | null)[])[];
  method?: string;
  score?: string | string[];
  pValue?: 'auto' | 'asymptotic' | 'simulated' | 'resampled';
  replicates?: number;
  seed?: number;
  alpha?: number;
  safeguard?: boolean;
  [key: string]: unknown;
}

export interface EfficiencyPlan {
  plan: 'efficiency';
  problem: 'shape' | 'location' | 'varma';
  score?: string;
  density: string;
  k: number;
}

interface Simulation {
  analysis: Analysis;
  population: Omit<Population, 'pilot'>;
  samples?: number;
  seed?: number;
}

export interface PowerPlan extends Simulation {
  plan: 'power';
  n: number;
}

export interface SampleSizePlan extends Simulation {
  plan: 'sample-size';
  power?: number;
}

export type Plan = (EfficiencyPlan | PowerPlan | SampleSizePlan) & { version?: number };

export interface Options {
  /** The most threads to use. It never changes a result. */
  threads?: number;
}
