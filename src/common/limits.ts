/** Every limit on input, with what it counts. The reference page prints this table. */
export const limits = {
  fileBytes: { most: 2 ** 31, of: 'bytes in a data file' },
  lineBytes: { most: 2 ** 20, of: 'bytes in one line or record of a data file' },
  unpackedBytes: {
    most: 2 ** 29,
    of: 'bytes in one part of a workbook, one page of a Parquet file, or a compressed SPSS or R file, once unpacked',
  },
  packingRatio: { most: 250, of: 'times its own size that a file may unpack to, past 32 MB' },
  zipEntries: { most: 20000, of: 'parts in a workbook or a zip archive' },
  sheetCells: { most: 3e7, of: "cells in a sheet's filled rows, up to its last filled column" },
  sharedStringBytes: { most: 2 ** 28, of: "bytes of memory for a workbook's distinct texts" },
  transposedCells: { most: 2e7, of: 'cells in a table that is transposed' },
  typedRows: { most: 2e8, of: 'rows in a Parquet, SPSS, Stata, SAS or R file' },
  rObjects: { most: 5e6, of: 'objects in an R file, counting each element of a list' },
  rDepth: { most: 1000, of: 'levels of nesting in an R file' },
  parquetFooterBytes: { most: 2 ** 25, of: 'bytes in the footer of a Parquet file' },
  parquetPageTexts: { most: 2e6, of: 'texts, dates or decimals in one page of a Parquet file' },
  columns: { most: 100, of: 'columns in a test' },
  diagonalColumns: { most: 20000, of: 'columns in a test with the `diagonal` method' },
  signAdjustedColumns: { most: 30, of: 'columns in the `sign-adjusted` method' },
  duembgenPairs: { most: 2e8, of: 'pairs of rows for the `tyler-duembgen` unmixing' },
  varmaParameters: { most: 600, of: 'VARMA parameters, k²(p + q + extra)' },
  varmaOrder: { most: 50, of: 'matrices in `ar` or `ma`, and the order in `fit`' },
  varmaTerms: { most: 3e7, of: 'VARMA terms: parameters × k² × the lags that the model takes to forget' },
  varmaLags: { most: 1000, of: '`lags` in a portmanteau test' },
  groups: { most: 1000, of: 'groups in a comparison' },
  parts: { most: 50, of: 'parts in a split analysis' },
  colors: { most: 20, of: 'labels that colour a plot' },
  units: { most: 5e5, of: 'subjects or clusters whose names are text; numbered ones have no limit' },
  factors: { most: 8, of: 'factors in a model' },
  covariates: { most: 30, of: 'covariates in a model' },
  factorLevels: { most: 100, of: 'levels of a factor' },
  designColumns: { most: 300, of: 'degrees of freedom in all the terms of a model' },
  occasions: { most: 1000, of: 'occasions of a repeated measure' },
  replicates: { most: 1e6, of: '`replicates` for a p-value' },
  analysisBytes: { most: 2 ** 24, of: 'bytes in an analysis file' },
  analysisDepth: { most: 16, of: 'levels of nesting in an analysis file' },
  planRows: { most: 1e6, of: 'rows (`n`) in a plan' },
  planClusterRows: { most: 1000, of: 'rows in each cluster of a plan' },
  planSamples: { most: 1e6, of: '`samples` in a plan' },
} as const;

/** The smallest p-value that so many replicates can give. A p-value from a law, with none, has no floor. */
export function pValueFloor(replicates: number): number {
  return replicates > 0 ? 1 / (replicates + 1) : 0;
}

/** Whether no replicate was as extreme as the data. The p-value is then only an upper bound. */
export function isAtFloor(pValue: number, floor: number): boolean {
  return floor > 0 && pValue < 1.5 * floor;
}
