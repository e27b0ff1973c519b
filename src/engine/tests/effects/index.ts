import type { ComputedTest, Test, TestData } from '../framework/test';
import { costingAll } from '../shared/terms';
import { analysisOf, type EffectsKeys } from './analysis';
import { cellSize, type Cells } from './cells';
import { explainEffects } from './explain';
import { residualDistances } from './residuals';

export const effects: Test<EffectsKeys> = {
  leastRows: ({ sample }) => sample.k + 2,
  run,
  checkDesign: analysisOf,
};

function run(data: TestData, keys: EffectsKeys): ComputedTest {
  const analysis = analysisOf(data, keys);
  const { cells, overall, terms } = analysis.layout;
  const test = analysis.overall();
  return {
    statistic: test.statistic,
    law: test.law,
    nulls: costingAll(test, terms.length > 1 ? terms.length : 0),
    n: data.sample.n,
    symbol: keys.method === 'pillai' ? 'V' : 'Q',
    nullDistances: () => residualDistances(cells, analysis.fit(overall.reduced)),
    leastPValue: chanceOfSameCells(cells),
    explain: (evidence) => explainEffects(data, keys, analysis, evidence),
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
