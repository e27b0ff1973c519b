// AssemblyScript: the module behind `cluster-kernel.ts`.
export {
  active,
  activeStarts,
  cellOf,
  cells,
  clusters,
  features,
  k,
  p,
  places,
  rows,
  starts,
  values,
  width,
} from './design.as';
export * from './sandwich.as';
export * from './within.as';
