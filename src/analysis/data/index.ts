export { bytesSource, fileSource, textSource, type ByteSource } from '../../table/source';
export { DataCache } from './source/cache';
export { selectionKeys } from './source/selection';
export { inlineDataset, inlineParts } from './source/surveyed';
export { contrastsOf } from '../../engine/inference/helmert';
