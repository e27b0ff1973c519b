import { chiSquareDensity, chiSquareTail, fTail, normalCdf, normalDensity } from '../numeric/distributions';

/** The large-sample distribution of a statistic under the null. */
export interface Law {
  df: number | [number, number] | null;
  /** Its degrees of freedom are estimated so that it holds in small samples. */
  isFitted?: boolean;
  /** Which end is evidence against the null. */
  tail: 'upper' | 'lower';
  pValue(statistic: number): number;
  density(statistic: number): number;
}

export function chiSquareLaw(df: number): Law {
  return { df, tail: 'upper', pValue: (q) => chiSquareTail(q, df), density: (q) => chiSquareDensity(q, df) };
}

export const lowerNormalLaw: Law = { df: null, tail: 'lower', pValue: normalCdf, density: normalDensity };

/** For a statistic that an increasing function turns into F(df1, df2). */
export function fLaw(df1: number, df2: number, toF: (statistic: number) => number): Law {
  const pValue = (statistic: number): number => fTail(Math.max(0, toF(statistic)), df1, df2);
  const density = (x: number): number => (pValue(x * 0.9999) - pValue(x * 1.0001)) / (0.0002 * x);
  return { df: [df1, df2], tail: 'upper', pValue, density };
}

/** The F approximation to Pillai's trace V on k columns, for a hypothesis and an error with these degrees of freedom. */
export function pillaiTraceLaw(k: number, hypothesisDf: number, errorDf: number): Law {
  const s = Math.min(k, hypothesisDf);
  const [df1, df2] = [k * hypothesisDf, s * (errorDf - k + s)];
  return fLaw(df1, df2, (trace) => ((df2 / df1) * trace) / Math.max(0, s - trace));
}
