import { sidakAdjusted } from '../../calibration/multiplicity';
import { meanOf } from '../../estimators/moments';
import { fTail } from '../../numeric/distributions';
import { centered, columnOf } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import { largestStudent } from '../shared/column-tests';
import type { ColumnComparison } from './by-column';
import type { GroupData } from './centers';
import { GroupSums } from './column-statistic';

/** The classical counterpart: an analysis of variance in each column, and Student's interval for each difference. */
export function compareMeans({ sample, labels }: GroupData, sizes: number[], alpha: number): ColumnComparison {
  const { n, k } = sample;
  const c = sizes.length;
  const deviations = centered(sample, meanOf(sample));
  const columns = times(k, (j) => new GroupSums(sizes, false).fromRows(columnOf(deviations, j), labels.codes));
  // Q/n is the share of the variance that lies between the groups. The floor keeps a perfect split finite.
  const unexplained = columns.map((sums) => Math.max(1e-15, 1 - sums.q() / n));
  const strengths = unexplained.map((share) => ((1 - share) * (n - c)) / (share * (c - 1)));
  const law = largestStudent((k * c * (c - 1)) / 2, n - c);
  const critical = law.critical(alpha);
  return {
    strengths,
    pValues: strengths.map((f) => sidakAdjusted(fTail(f, c - 1, n - c), k)),
    floor: 0,
    difference: (j, a, b) => {
      const within = (columns[j].variance() * unexplained[j] * n) / (n - c);
      const error = Math.sqrt(within * (1 / sizes[a] + 1 / sizes[b]));
      const estimate = columns[j].mean(b) - columns[j].mean(a);
      const z = estimate / error;
      return {
        estimate,
        interval: [estimate - critical * error, estimate + critical * error],
        z,
        pValue: law.pValue(Math.abs(z)),
      };
    },
  };
}
