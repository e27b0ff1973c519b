import { listed, quoted } from '../../../common/words';
import type { EstimateTable } from '../framework/figure';
import type { PairTest, Pairwise } from './pairwise';

export function pairsInWords(tests: PairTest[], names: string[], alpha: number): string {
  const differing = tests.filter(({ adjustedPValue }) => adjustedPValue <= alpha);
  if (differing.length === 0) return '';
  if (differing.length === (names.length * (names.length - 1)) / 2) return ' Every pair differs.';
  const pairs = differing.map(({ groups: [a, b] }) => `${quoted(names[a])} from ${quoted(names[b])}`);
  return ` The pairwise tests tell ${listed(pairs, 'and', 3)}.`;
}

export function pairTable({ tests, shuffled }: Pairwise, names: string[], replicates: number): EstimateTable {
  const cells = ({ pValue, adjustedPValue }: PairTest): EstimateTable['rows'][number] =>
    [pValue, adjustedPValue].map((p) => ({ pValue: p, atFloor: shuffled && pValue === 1 / (replicates + 1) }));
  return {
    title: `Pairs of groups (${shuffled ? 'shuffled labels' : 'large-sample'}, adjusted by Holm's method)`,
    head: ['Group', 'Against', 'Q', 'p', 'Adjusted p'],
    rows: tests.map((test) => [...test.groups.map((g) => names[g]), test.statistic, ...cells(test)]),
  };
}
