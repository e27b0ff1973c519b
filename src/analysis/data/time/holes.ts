import { median } from '../../../engine/numeric/quantiles';
import { weekdayOf } from './dates';

/** The longest break, in days that could have had a row, that a holiday explains. */
const HOLIDAY_DAYS = 4;
/** Christmas, the lunar new year and the first week of October close some markets for longer. */
const FESTIVAL_DAYS = 7;
/** What runs on weekends too stops for less. */
const DAYS_OFF = 2;

function isFestive(day: number): boolean {
  const date = new Date(day * 86_400_000);
  const monthDay = 100 * (date.getUTCMonth() + 1) + date.getUTCDate();
  return (
    monthDay >= 1220 ||
    (monthDay >= 120 && monthDay <= 218) ||
    (monthDay >= 426 && monthDay <= 430) ||
    (monthDay >= 927 && monthDay <= 930)
  );
}

/** Tells whether too many days lie between two times, counting only the days of the week on which the series runs. */
function dayTest(times: Float64Array): (from: number, to: number) => boolean {
  const counts = Array<number>(7).fill(0);
  for (const time of times) counts[weekdayOf(time)]++;
  const open = counts.map((count) => count > Math.max(...counts) / 4);
  return (from, to) => {
    if (to - from > 31) return true;
    let missed = 0;
    for (let day = Math.floor(from) + 1; day < Math.floor(to); day++) missed += Number(open[weekdayOf(day)]);
    const festive = isFestive(Math.floor(from));
    if (open.includes(false)) return missed > (festive ? FESTIVAL_DAYS : HOLIDAY_DAYS);
    return missed > (festive ? HOLIDAY_DAYS : DAYS_OFF);
  };
}

/**
 * The places in ascending times that a hole comes before. Weekends, holidays and the nights of a series that runs by
 * day are none. `even` says whether the times keep a step at all.
 */
export function holesIn(times: Float64Array, calendar: boolean): { holes: number[]; even: boolean } {
  const steps = times.subarray(1).map((time, i) => time - times[i]);
  const moving = steps.filter((step) => step > 0);
  if (moving.length < 3) return { holes: [], even: true };
  const typical = median(moving.length > 10_000 ? moving.subarray(0, 10_000) : moving);
  const even = moving.filter((step) => Math.abs(step / typical - 1) < 0.2).length >= 0.6 * moving.length;
  const isLong = (i: number): boolean => steps[i] > (even ? 1.6 : 20) * typical;
  let holes: number[] = [];
  let [nights, quietNights] = [0, 0];
  const spansNight = (i: number): boolean => Math.floor(times[i]) !== Math.floor(times[i + 1]);
  for (let i = 0; i < steps.length; i++) {
    if (isLong(i)) holes.push(i);
    if (!calendar || !spansNight(i)) continue;
    nights++;
    quietNights += Number(isLong(i));
  }
  if (calendar && typical < 1.2 && (typical > 0.8 || quietNights > Math.max(1, 0.8 * nights))) {
    const isHole = dayTest(times);
    // A break within the day that comes on most days is a lunch hour.
    const daily = holes.filter((i) => !spansNight(i)).length > 0.8 * nights;
    holes = holes.filter((i) => (spansNight(i) ? isHole(times[i], times[i + 1]) : !daily));
  }
  return { holes: holes.map((i) => i + 1), even };
}
