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
