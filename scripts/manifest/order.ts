import type { TestDescriptor } from '../../src/analysis/types';

const MOST_NEEDED_FIRST =
  'groups location effects repeated independence varma pca-share pca-direction sphericity'.split(' ');

/** The tests in the order of the menu and the walkthrough. One that is not listed here comes last. */
export function byNeed(tests: TestDescriptor[]): TestDescriptor[] {
  const listed = MOST_NEEDED_FIRST.flatMap((id) => tests.filter((test) => test.id === id));
  return [...new Set([...listed, ...tests])];
}
