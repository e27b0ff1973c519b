// AssemblyScript: the module behind `tile.ts`.
export * from './areas.as';
export * from './passes.as';
export * from './steps.as';
export { addProducts, gather, measure, scatter, transform, weigh } from './tile.as';
export { solveLower } from './triangular.as';
