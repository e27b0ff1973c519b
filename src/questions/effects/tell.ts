import { capitalised, quoted } from '../../common/words';
import type { EffectsKeys } from '../../engine/tests/effects/analysis';
import type { EffectsAssessment } from '../../engine/tests/effects/assess';
import { isLogged } from '../shared/differences';
import { sizeSentences } from '../shared/model/sizes';
import { modelTables } from '../shared/model/tables';
import {
  CLUSTERED_CITATION,
  findingsInWords,
  isInteraction,
  modelVerdicts,
  reservations,
  termPValues,
  variablesOf,
  type ModelResults,
  type TestedTerm,
} from '../shared/model/verdict';
import type { Telling, TestRun } from '../shared/question';
import { termTable } from '../shared/term-table';
import { countWithClusters } from '../shared/wording';
import { effectsFigures } from './figures';

/** Headers that name a part of the layout, and not what the study is about. */
const BLOCK = /^(block|blk|rep|replicate|replication|batch|subject|litter|plot|row|col|column)s?[\s._-]*(id|no|pos)?$/i;

export function tellEffects(
  assessment: EffectsAssessment,
  { data, keys, significance }: TestRun<EffectsKeys>,
): Telling {
  const { estimates, sandwich, symbol, ofOneTerm, doubt } = assessment;
  const { columns } = data;
  const terms = assessment.terms.map((term, t): TestedTerm => ({ ...term, ...estimates.terms[t] }));
  const results: ModelResults = {
    terms,
    estimates,
    columns,
    alpha: keys.alpha,
    logged: isLogged(keys),
    nuisances: nuisancesOf(terms),
  };
  const several = terms.length > 1;
  const clearest = terms.reduce((best, term) => (term.pValue < best.pValue ? term : best));
  const sizes = sizeSentences(results);
  // Where another model reverses a conclusion, this one's figures must not read as the answer.
  const reversed = doubt && 'changed' in doubt;
  return {
    verdicts: modelVerdicts(results),
    ...(doubt?.code === 'other-term' && {
      inconclusive: capitalised(
        `${findingsInWords(doubt.terms, columns)}, though the terms together show no clear effect.`,
      ),
    }),
    ...(several && {
      tested: ofOneTerm ? `${quoted(clearest.name)}, adjusted for ${terms.length} terms` : 'all terms together',
    }),
    counted: countWithClusters(data),
    ...(sandwich && { citation: CLUSTERED_CITATION }),
    effect: reversed
      ? ['The figures here do not allow for it.', ...sizes.slice(0, 1)].join(' ')
      : [...sizes, ...termPValues(results, significance), ...reservations(results)].join(' '),
    tables: [
      termTable(several ? 'Each term, allowing for the others' : 'The term', symbol, estimates.terms, significance),
      ...modelTables(results),
    ],
    figures: (shown) => effectsFigures(assessment, data, results, shown),
  };
}

/** Beside a factor of interest: the blocks, and the covariates that take part in no product. */
function nuisancesOf(terms: TestedTerm[]): string[] {
  const factors = [...new Set(terms.flatMap((term) => term.factors))];
  if (factors.every((name) => BLOCK.test(name)) && terms.every(({ covariates }) => covariates.length === 0)) return [];
  const blocks = factors.filter((name) => BLOCK.test(name));
  if (blocks.length === factors.length) return blocks;
  const interacting = terms.filter(isInteraction).flatMap(variablesOf);
  return [...blocks, ...terms.flatMap(({ covariates }) => covariates).filter((name) => !interacting.includes(name))];
}
