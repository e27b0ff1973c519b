export { default as zlib } from 'node:zlib';
export { decompress as decompressZstd } from 'fzstd';
export { parquetMetadata, parquetSchema } from 'hyparquet';
export { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';
export { parquetHeader } from 'hyparquet/src/column.js';
export { parseDecimal, parseFloat16 } from 'hyparquet/src/convert.js';
export { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
export { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
export { snappyUncompressor } from 'hysnappy';
