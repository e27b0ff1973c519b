import { cellSize, type Cells } from '../../inference/model/cells';
import { refuseReplicates } from '../../inference/model/clustered-test';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { withCostOfTerms } from '../shared/terms';
import { analysisOf, modelOf, type EffectsKeys } from './analysis';
import { assessEffects, type EffectsAssessment } from './assess';
import { farNull, unequalSpreads } from './safeguards';

export const effects: Test<EffectsKeys, EffectsAssessment> = {
  safeguards: [unequalSpreads, farNull],
  leastRows: ({ sample }) => sample.k + 2,
  run,
  checkDesign: modelOf,
};

function run(data: TestData, keys: EffectsKeys, safeguards: readonly string[]): ComputedTest<EffectsAssessment> {
  const analysis = analysisOf(data, keys, safeguards.at(-1));
  const { model, method, terms } = analysis;
  const { clusters } = model.spec;
  if (clusters) refuseReplicates(keys.pValue);
  const test = analysis.overall();
  return {
    statistic: test.statistic,
    law: test.law,
    nulls: withCostOfTerms(test, terms.length > 1 ? terms.length : 0),
    n: data.sample.n,
    symbol: analysis.symbol,
    nullDistances: () => model.regression(model.basis([])).distances(model.fit([], method.score !== undefined)),
    leastPValue: clusters || analysis.byColumn ? undefined : chanceOfSameCells(model.cells),
    assess: (significance) => assessEffects(data, keys, analysis, significance),
  };
}

/** The share of shuffles that give the observed statistic again, because they only reorder rows within cells. */
function chanceOfSameCells(cells: Cells): number {
  const sizes = cells.levels.map((_, cell) => cellSize(cells, cell));
  let [chance, placed] = [1, 0];
  for (const size of sizes) for (let i = 1; i <= size; i++) chance *= (cells.q > 0 ? 1 : i) / ++placed;
  // Two cells of one size may also trade places.
  return cells.q === 0 && sizes.length === 2 && sizes[0] === sizes[1] ? 2 * chance : chance;
}
