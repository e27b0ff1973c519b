import { effects } from './effects';
import { groups } from './groups';
import type { Test } from './framework/test';
import { independence } from './independence';
import { location } from './location';
import { pcaDirection } from './pca-direction';
import { pcaShare } from './pca-share';
import { repeated } from './repeated';
import { sphericity } from './sphericity';
import { varma } from './varma';

/** Every test, in the order of the menus. */
export const hypotheses: Test[] = [
  groups,
  location,
  repeated,
  effects,
  independence,
  sphericity,
  pcaDirection,
  pcaShare,
  varma,
];
