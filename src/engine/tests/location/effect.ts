import { percent, quoted, rounded } from '../../../common/words';
import { withInterval } from '../../../questions/shared/wording';
import type { ColumnLocation } from './by-column';
import type { LocationKeys } from './methods';

/** The size of the effect, in the column that departs most. */
export function effectInWords(
  column: ColumnLocation,
  name: string,
  target: number,
  k: number,
  keys: LocationKeys,
  rejected: boolean,
): string {
  const finding = column.shares ? sharesInWords(column.shares, target, keys) : centerInWords(column, target, keys);
  if (k === 1) return `${finding[0].toUpperCase()}${finding.slice(1)}.`;
  const jointly = rejected && column.pValue > keys.alpha;
  const lead = jointly ? 'The evidence lies in the columns together, and no one shows it alone. ' : '';
  return `${lead}${quoted(name)} departs most: ${finding}.`;
}

function isChange({ minus, transform }: LocationKeys, target: number): boolean {
  return target === 0 && (minus !== undefined || transform === 'difference' || transform === 'log-return');
}

function plain(target: number): string {
  return String(Number(target.toPrecision(6))).replace('-', '−');
}

function centerInWords({ estimate, interval }: ColumnLocation, target: number, keys: LocationKeys): string {
  const value = withInterval(estimate, interval, keys.alpha);
  const mean = keys.method === 'hotelling';
  if (!isChange(keys, target)) return `the ${mean ? 'mean' : 'centre'} is ${value}, against ${plain(target)}`;
  const logged = keys.transform === 'log' || keys.transform === 'log-return';
  return `the ${mean ? 'mean' : 'typical'} change is ${value}${logged ? `, a factor of ${rounded(Math.exp(estimate), 4)}` : ''}`;
}

function sharesInWords(
  { up, down, same }: NonNullable<ColumnLocation['shares']>,
  target: number,
  keys: LocationKeys,
): string {
  const [above, below, at] = [up, down, same].map((share) => percent(share, 0));
  if (isChange(keys, target)) return `${above} of the rows went up, ${below} went down and ${at} did not change`;
  return `${above} of the rows lie above ${plain(target)}, ${below} below it and ${at} at it`;
}
