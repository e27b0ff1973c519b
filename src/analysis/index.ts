export { catalog } from './catalog';
export { bytesSource, fileSource, selectionKeys, textSource, type ByteSource } from './data';
export { isPlan, runPlan } from './plans/run-plan';
export { simulatedLines } from './plans/simulate';
export { designSampleCsv, planStudy } from './plans/study';
export { runAnalysis } from './run-analysis';
export { Session } from './session';
export type { RunOptions } from './threads/share';
export { readingKeys } from './suggest';
