import type { Finding } from '../../../common/note';
import type { LogKeys } from '../diagnostics/screening';
import type { Significance } from '../framework/test';

/** `ratio` is infinite where the narrow group does not spread at all. */
export interface UnequalSpreads {
  code: 'unequal-spreads';
  column: string;
  wide: string;
  narrow: string;
  ratio: number;
  logs?: LogKeys;
  /** The columns are the subjects' changes. */
  ofChanges?: boolean;
}

/** What several tests of centres and groups can find. `term` names the term that it concerns, where there are several. */
export type CenterFinding = Finding & { term?: string } & (
    | { code: 'at-center'; rows: number }
    | { code: 'one-column'; column: string; pValue: number }
    | { code: 'one-difference'; column: string; factor: string; group: string; against: string; pValue: number }
    | { code: 'many-columns' | 'few-rows-for-shape'; n: number; k: number }
    | { code: 'tied-shape' | 'large-effect' }
    | { code: 'unconfirmed-effect'; classicalPValue: number; alpha: number }
    | { code: 'own-spreads'; wide: string; narrow: string }
    | UnequalSpreads
  );

export type CenterFault = { code: 'too-many-columns'; k: number; most: number } | { code: 'no-large-effect' };

/** For rows that a test of signs leaves out, as they have no direction. */
export function atCenterFindings(rows: number): CenterFinding[] {
  return rows > 0 ? [{ code: 'at-center', rows }] : [];
}

/** A finding that is a warning where its p-value is just below alpha, and a doubt where it is well below. */
export function warningOrDoubt<Found extends { pValue: number }>(
  found: Found | undefined,
  alpha: number,
): { doubt?: Found; findings: Found[] } {
  if (!found || found.pValue > alpha) return { findings: [] };
  return found.pValue > alpha / 5 ? { findings: [found] } : { doubt: found, findings: [] };
}

/** Where the joint test of k columns finds nothing, and one column does after adjusting for all of them. */
export function loneColumnFindings(
  { column, pValue }: { column: string; pValue: number },
  k: number,
  { rejected }: Significance,
  alpha: number,
): { doubt?: CenterFinding; findings: CenterFinding[] } {
  return warningOrDoubt(rejected || k === 1 ? undefined : { code: 'one-column' as const, column, pValue }, alpha);
}
