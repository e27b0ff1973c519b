import type { AnalysisKeys } from '../../src/analysis/types';

const MOST_STEPS = 200;

/** The drafts that undo and redo lead to, nearest last. */
export interface UndoStacks {
  past: AnalysisKeys[];
  future: AnalysisKeys[];
  /** The text box of the last change. More typing there belongs to the same step. */
  typedIn?: unknown;
}

export const NO_STEPS: UndoStacks = { past: [], future: [] };

/** The stacks after a change away from `draft`. */
export function recordStep(stacks: UndoStacks, draft: AnalysisKeys, typedIn?: unknown): UndoStacks {
  if (typedIn !== undefined && typedIn === stacks.typedIn) return stacks;
  return { past: [...stacks.past, draft].slice(-MOST_STEPS), future: [], typedIn };
}

/** One step back or forward from `draft`, if there is one. */
export function takeStep(
  direction: 'undo' | 'redo',
  { past, future }: UndoStacks,
  draft: AnalysisKeys,
): { steps: UndoStacks; draft: AnalysisKeys } | undefined {
  const target = (direction === 'undo' ? past : future).at(-1);
  if (!target) return undefined;
  const steps =
    direction === 'undo'
      ? { past: past.slice(0, -1), future: [...future, draft] }
      : { past: [...past, draft], future: future.slice(0, -1) };
  return { steps, draft: target };
}
