import type { CommonKeys } from '../../engine/tests/framework/test';
import type { Choice, KeyDescriptor, TestDescriptor } from './descriptor';

export const PCA_CITATION = 'Hallin, Paindaveine and Verdebout (2010), Annals of Statistics';

export const signedRankChoice: Choice = {
  value: 'rank',
  label: 'Signed-rank test',
  help: 'Valid for any elliptical data, however heavy the tails.',
};

export const andersonChoice: Choice = {
  value: 'anderson',
  label: "Anderson's test",
  help: 'The classical test. It is valid for Gaussian data only.',
  citation: 'Anderson (1963), Annals of Mathematical Statistics',
};

export function standardizeKey(help: string): KeyDescriptor {
  return {
    name: 'standardize',
    label: 'Standardize the columns',
    help,
    section: 'hypothesis',
    type: { kind: 'flag' },
    default: false,
  };
}

export const standardizeComponentsKey = standardizeKey(
  'Use the components of the correlations, so that the units of the columns do not matter.',
);

export const colorKey: KeyDescriptor = {
  name: 'color',
  label: 'Coloured by',
  help: 'The column of labels that colours the points of the biplot. The test does not use it.',
  section: 'hypothesis',
  type: { kind: 'labels', use: 'color', optional: true },
  preposition: 'coloured by',
  absent: "the file's likeliest column of groups",
};

/** The papers do not treat standardized columns, so a result must not cite them as if they did. */
export function adaptedSource({ keys, citation }: TestDescriptor, { method }: CommonKeys): string {
  const choices = keys.flatMap(({ name, type }) => (name === 'method' && type.kind === 'choice' ? type.choices : []));
  return `${choices.find(({ value }) => value === method)?.citation ?? citation}, adapted to correlations`;
}
