import { foundRoles, type RepeatedAssessment, type RepeatedKeys } from '../../engine/tests/repeated/assess';
import { isDiagonal } from '../../engine/tests/shared/diagonal-safeguard';
import { diagonalChoice } from '../shared/keys';
import type { TestRun, Telling } from '../shared/question';
import { termTable } from '../shared/term-table';
import { measureFigure } from './figures';
import { leadingChange, plainEffect, plainVerdicts } from './sentences';
import { changeTable, gapTables, profileTable } from './tables';

const MOST_MEASURES_DRAWN = 4;

export function tellRepeated(assessment: RepeatedAssessment, run: TestRun<RepeatedKeys>): Telling {
  const { data, keys, safeguards, significance } = run;
  const { plain, estimates, doubt } = assessment;
  const { terms, profiles } = estimates;
  const found = foundRoles(terms, plain.roles, keys.alpha);
  const { verdicts, inconclusive } = plainVerdicts(plain, found);
  const [gaps, otherGaps] = gapTables(plain, keys);
  const symbol = keys.method === 'classical' ? 'T² or V' : 'Q';
  const first = leadingChange(plain.changes, keys.alpha).measure;
  const measures = [...new Set([first, ...plain.design.measures.keys()])].slice(0, MOST_MEASURES_DRAWN);
  return {
    verdicts,
    inconclusive: doubt?.code === 'other-term' ? inconclusive : undefined,
    tested: plain.by && terms[terms.length - 1].term,
    effect: plainEffect(plain, found, keys),
    citation: isDiagonal(keys, safeguards) ? diagonalChoice.citation : undefined,
    tables: [
      plain.by && termTable('Each term', symbol, terms, significance),
      gaps,
      changeTable(plain, keys),
      profileTable(plain, profiles, keys.alpha),
      otherGaps,
    ].filter((table) => table !== undefined),
    figures: (shown) => measures.map((measure) => measureFigure(data, profiles, measure, keys.alpha, shown)),
  };
}
