import { groups } from './groups';
import type { Hypothesis } from './framework/hypothesis';
import { location } from './location';
import { pcaDirection } from './pca-direction';
import { pcaShare } from './pca-share';
import { sphericity } from './sphericity';
import { varma } from './varma';

/** Every test, in the order of the menus. */
export const hypotheses: Hypothesis[] = [location, sphericity, pcaDirection, pcaShare, varma, groups];
