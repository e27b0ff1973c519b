/** The parts of jStat that are used. It ships no types. */
declare module 'jstat' {
  interface Distribution<Parameters extends number[]> {
    inv(p: number, ...parameters: Parameters): number;
  }
  const jStat: {
    /** With both plotting positions 1, these are R's default quantiles. */
    quantiles(values: number[], shares: number[], alphaP: number, betaP: number): number[];
    normal: Distribution<[mean: number, sd: number]>;
    studentt: Distribution<[df: number]>;
    chisquare: Distribution<[df: number]>;
  };
  export default jStat;
}
