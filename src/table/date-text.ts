/** Dates and times that a file stores as numbers, in the ISO spelling that the rules for text know. */

export const DAY_SECONDS = 86_400;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** `fraction` holds the digits after the seconds' decimal point. */
export function clockText(seconds: number, fraction = ''): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return `${parts.map(twoDigits).join(':')}${`.${fraction}`.replace(/\.?0*$/, '')}`;
}

/** A moment, from its whole seconds since 1970. Midnight is written as its date alone. */
export function momentText(seconds: number, fraction = ''): string {
  const days = Math.floor(seconds / DAY_SECONDS);
  const day = new Date(days * DAY_SECONDS * 1000);
  const year = String(day.getUTCFullYear()).padStart(4, '0');
  const date = `${year}-${twoDigits(day.getUTCMonth() + 1)}-${twoDigits(day.getUTCDate())}`;
  const clock = clockText(seconds - days * DAY_SECONDS, fraction);
  return clock === '00:00:00' ? date : `${date} ${clock}`;
}

/** Seconds that may have a fraction, written to the millisecond by `momentText` or `clockText`. */
export function secondsText(seconds: number, write = momentText): string {
  const milliseconds = Math.round(1000 * seconds);
  const whole = Math.floor(milliseconds / 1000);
  return write(whole, String(milliseconds - 1000 * whole).padStart(3, '0'));
}

/** A month or a quarter, by its count from the start of the year 0. */
export function periodText(count: number, perYear: 4 | 12): string {
  const year = Math.floor(count / perYear);
  const part = Math.floor(count) - perYear * year + 1;
  return `${year}-${perYear === 4 ? `Q${part}` : twoDigits(part)}`;
}

/** The years 1 to 9999, in seconds since 1970. */
export function isInCalendar(seconds: number): boolean {
  return seconds >= -62_135_596_800 && seconds < 253_402_300_800;
}

/** Gives the seconds by which a zone is ahead of UTC at a moment. Undefined for UTC, and for a zone that is not known. */
function offsetsOf(zone: string): ((seconds: number) => number) | undefined {
  const offsetIn = (text: string): number => {
    const [, sign, hours = 0, minutes = 0] = /([-+−])(\d\d):?(\d\d)/.exec(text) ?? [];
    return (sign === '+' ? 60 : -60) * (60 * Number(hours) + Number(minutes));
  };
  if (/^(UTC)?[-+]\d\d:?\d\d$/.test(zone)) return () => offsetIn(zone);
  if (['', 'UTC', 'GMT'].includes(zone)) return undefined;
  let clock: Intl.DateTimeFormat;
  try {
    clock = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const lookUp = (seconds: number): number => offsetIn(clock.format(1000 * seconds));
  const days = new Map<number, number>();
  const atStartOf = (day: number): number => days.get(day) ?? days.set(day, lookUp(day * DAY_SECONDS)).get(day) ?? 0;
  // A look-up is slow, so only the days on which the clocks change get one for each moment.
  return (seconds) => {
    const day = Math.floor(seconds / DAY_SECONDS);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : lookUp(seconds);
  };
}

/**
 * Writes moments as the clocks of a zone showed them. Their offset is added, so that an hour stays an hour when the
 * clocks change. A column whose `first` moments all fall at one time of day counts days, and gets no offset.
 */
export function zonedWriter(zone: string, first: readonly number[]): typeof momentText {
  const offsetAt = offsetsOf(zone);
  if (!offsetAt) return momentText;
  const timeOfDay = (seconds: number): number =>
    (((seconds + offsetAt(seconds)) % DAY_SECONDS) + DAY_SECONDS) % DAY_SECONDS;
  const isDaily = new Set(first.filter(isInCalendar).map(timeOfDay)).size === 1;
  return (seconds, fraction) => {
    const offset = isInCalendar(seconds) ? offsetAt(seconds) : 0;
    const local = momentText(seconds + offset, fraction);
    if (isDaily) return local;
    return `${local.includes(':') ? local : `${local} 00:00:00`}${offset < 0 ? '-' : '+'}${clockText(Math.abs(offset)).slice(0, 5)}`;
  };
}
