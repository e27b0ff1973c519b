import type { Choice } from '../../../../questions/shared/descriptor';
import { standardizeKey } from '../standardize';

export const citation = 'Hallin, Paindaveine and Verdebout (2010), Annals of Statistics';
export const rank: Choice = {
  value: 'rank',
  label: 'Signed-rank test',
  help: 'Valid for any elliptical data, however heavy the tails.',
};
export const anderson: Choice = {
  value: 'anderson',
  label: "Anderson's test",
  help: 'The classical test. It is valid for Gaussian data only.',
  citation: 'Anderson (1963), Annals of Mathematical Statistics',
};
export const standardize = standardizeKey(
  'Use the components of the correlations, so that the units of the columns do not matter.',
);
