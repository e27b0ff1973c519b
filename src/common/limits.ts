/** Every limit on input, with what it counts. The reference page prints this table. */
export const limits = {
  fileBytes: { most: 2 ** 31, of: 'bytes in a data file' },
  lineBytes: { most: 2 ** 20, of: 'bytes in one line or record of a data file' },
  columns: { most: 100, of: 'columns in a test' },
  diagonalColumns: { most: 20000, of: 'columns in a test with the `diagonal` method' },
  signAdjustedColumns: { most: 30, of: 'columns in the `sign-adjusted` method' },
  duembgenPairs: { most: 2e8, of: 'pairs of rows for the `tyler-duembgen` unmixing' },
  varmaParameters: { most: 600, of: 'VARMA parameters, k²(p + q + extra)' },
  varmaOrder: { most: 50, of: 'matrices in `ar` or `ma`, and the order in `fit`' },
  varmaTerms: { most: 3e7, of: 'VARMA terms: parameters × k² × the lags that the model takes to forget' },
  varmaLags: { most: 1000, of: '`lags` in a portmanteau test' },
  groups: { most: 1000, of: 'groups in a comparison' },
  replicates: { most: 1e6, of: '`replicates` for a p-value' },
  analysisBytes: { most: 2 ** 24, of: 'bytes in an analysis file' },
  analysisDepth: { most: 16, of: 'levels of nesting in an analysis file' },
  planRows: { most: 1e6, of: 'rows (`n`) in a plan' },
  planSamples: { most: 1e6, of: '`samples` in a plan' },
} as const;
