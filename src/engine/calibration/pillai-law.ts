import { fLaw, type Law } from './law';

/** The F approximation to Pillai's trace V on k columns, for a hypothesis and an error with these degrees of freedom. */
export function pillaiTraceLaw(k: number, hypothesisDf: number, errorDf: number): Law {
  const s = Math.min(k, hypothesisDf);
  const [df1, df2] = [k * hypothesisDf, s * (errorDf - k + s)];
  return fLaw(df1, df2, (trace) => ((df2 / df1) * trace) / Math.max(0, s - trace));
}
