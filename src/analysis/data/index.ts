export { bytesSource, fileSource, textSource, type ByteSource } from '../../table/source';
export { DataCache } from './cache';
export { contrastsOf } from './contrasts';
export { inlineDataset } from './inline';
export { selectionKeys } from './selection';
