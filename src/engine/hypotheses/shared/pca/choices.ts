import type { Choice } from '../../framework/descriptor';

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
};
