import { sizesOf } from '../../numeric/labels';
import { median } from '../../numeric/quantiles';
import { columnsOf, thinned, type Labels, type Sample } from '../../numeric/sample';
import type { TestData } from './test';

/** A column records a rare event when at most this share of its rows leave its usual value. */
const RARE = 0.2;
const GLIMPSED_ROWS = 501;

/** The share of the rows that leave the usual value, in the column where it is least; 1 where no event is rare. */
export function rarestEventRate(sample: Sample): number {
  const { values, n, k } = sample;
  const rates = columnsOf(thinned(sample, GLIMPSED_ROWS)).map((glimpse, j) => {
    const usual = median(glimpse);
    if (glimpse.filter((value) => value !== usual).length > 2 * RARE * glimpse.length) return 1;
    let events = 0;
    for (let at = j; at < n * k; at += k) if (values[at] !== usual) events++;
    return events > 0 && events <= RARE * n ? events / n : 1;
  });
  return rates.reduce((least, rate) => Math.min(least, rate), 1);
}

function smallestShare({ names, codes }: Labels): number {
  return sizesOf(codes, names.length).reduce((least, size) => Math.min(least, size)) / codes.length;
}

/**
 * How many rows a large-sample law rests on where a column records a rare event: the events that chance would put in
 * the smallest group, or beside a rare event of the other columns. It is `Infinity` where no event is rare.
 */
export function informativeRows({ sample, labels, design = {} }: TestData): number {
  const [own, against, covariates] = [sample, design.against?.sample, design.covariates?.sample].map((set) =>
    set ? rarestEventRate(set) : 1,
  );
  if (own === 1 && against === 1) return Infinity;
  const shares = [...(labels ? [labels] : []), ...(design.factors ?? [])].map(smallestShare);
  return sample.n * own * Math.min(against, covariates, ...shares);
}
