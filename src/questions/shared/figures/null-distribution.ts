import type { Law } from '../../../engine/calibration/law';
import { quantile } from '../../../engine/numeric/quantiles';
import { times } from '../../../engine/numeric/vector';
import type { Figure, Path } from '../figure';
import type { ComputedTest } from '../../../engine/tests/framework/test';

const BINS = 40;
const CURVE_POINTS = 120;

/** The range that holds all but a thousandth of the law. */
function bulk(law: Law): [number, number] {
  if (law.tail === 'lower') return [-3.5, 3.5];
  let end = 1e-9;
  while (law.pValue(end) > 0.001) end *= 1.2;
  return [0, end];
}

export function nullFigure({ law, symbol, statistic }: ComputedTest, replicates: Float64Array): Figure {
  const drawn = replicates.filter((value) => !Number.isNaN(value)).sort();
  let [from, to] = bulk(law);
  if (drawn.length > 0) [from, to] = [Math.min(from, quantile(drawn, 0.002)), Math.max(to, quantile(drawn, 0.998))];
  const curve: Path = times(CURVE_POINTS, (step) => {
    const x = from + ((step + 1) * (to - from)) / CURVE_POINTS;
    return [x, law.density(x)];
  });
  const width = (to - from) / BINS;
  const bins = times(drawn.length > 0 ? BINS : 0, (bin) => ({
    from: from + bin * width,
    to: from + (bin + 1) * width,
    density: 0,
  }));
  for (const value of drawn) {
    const bin = bins[Math.floor((value - from) / width)];
    if (bin) bin.density += 1 / (drawn.length * width);
  }
  const source = drawn.length > 0 ? 'The bars are the replicates, and the curve is' : 'The curve is';
  return {
    id: 'null',
    title: 'What chance alone would give',
    caption: `${source} the ${Array.isArray(law.df) ? '' : 'large-sample '}distribution of ${symbol} when the null is true. The p-value is the share ${law.tail === 'upper' ? 'above' : 'below'} the observed value.`,
    kind: 'null',
    symbol,
    observed: statistic,
    tail: law.tail,
    curve: curve.filter(([, density]) => Number.isFinite(density)),
    bins,
  };
}
