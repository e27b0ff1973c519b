import { validityPage } from './page';

/** Every figure on the page, by its name. */
export const cells = new Map<string, () => number>();

validityPage((name, compute) => {
  cells.set(name, compute);
  return NaN;
});
