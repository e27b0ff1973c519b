import { DAY_SECONDS } from '../date-text';

/** Lengths of time, such as 0:42:10, which are written like times of day. */

const DURATION = /^([-−])?(?:(\d{1,4}):(?=\d\d:))?(\d{1,4}):([0-5]\d(?:[.,]\d+)?)$/;
const NAMES_DURATION =
  /(^|[^a-z])(duration|dur|dauer|dur[ée]e|duraci[oó]n|length|pace|laps?|splits?|chip|net|gun|latency|swim|bike|run|race|marathon|\d+ ?km?)([^a-z]|$)/i;
const NAMES_TIME_OF_DAY =
  /(^|[^a-z])(clock|hour|of day|uhrzeit|heure|hora|start(ed)?|end(ed)?|bed ?time|wake|onset|arriv\w+|depart\w+|sun(rise|set)|utc|gmt|local|timestamp)([^a-z]|$)/i;
const HOUR = 3600;

/** The seconds in h:mm:ss or m:ss; NaN for any other text. */
export function secondsIn(text: string): number {
  const [, sign, hours = '0', minutes, seconds] = (DURATION.exec(text) ?? []) as (string | undefined)[];
  const total = HOUR * Number(hours) + 60 * Number(minutes) + Number(seconds?.replace(',', '.'));
  return sign ? -total : total;
}

/**
 * A logger's times keep about one step or begin near zero, and the times of a schedule repeat. Results that were sorted
 * by how long they took do none of these.
 */
function isTimeAxis(seconds: readonly number[]): boolean {
  if (new Set(seconds).size <= seconds.length / 3) return true;
  const steps = seconds.slice(1).map((value, i) => value - seconds[i]);
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  const regular = steps.filter((step) => Math.abs(step - usual) <= Math.abs(usual) / 10);
  return regular.length >= 0.7 * steps.length || (steps.every((step) => step >= 0) && seconds[0] <= usual);
}

/**
 * Whether the first values of a column, in seconds, measure how long something took. Otherwise they tell when it
 * happened. `fitClock` is false if their spelling rules out a time of day.
 */
export function areDurations(header: string, seconds: readonly number[], fitClock = true): boolean {
  const words = header.replace(/([a-z])([A-Z])/g, '$1 $2');
  if (seconds.length === 0) return false;
  if (NAMES_DURATION.test(words) && !NAMES_TIME_OF_DAY.test(words)) return true;
  if (isTimeAxis(seconds)) return false;
  if (!fitClock || seconds.some((value) => value < 0 || value > DAY_SECONDS)) return true;
  return !NAMES_TIME_OF_DAY.test(words) && seconds.every((value) => value < 6 * HOUR);
}

/** The same for cells of text. Those with one colon are minutes and seconds only if they cannot be hours and minutes. */
export function areWrittenDurations(header: string, texts: readonly string[]): boolean {
  const seconds = texts.map(secondsIn);
  const short = texts.filter((text) => text.indexOf(':') === text.lastIndexOf(':'));
  const fitClock = short.every((text) => /^([01]?\d|2[0-4]):\d\d$/.test(text));
  const mayBeHours = fitClock && short.length === texts.length;
  return areDurations(header, mayBeHours ? seconds.map((value) => 60 * value) : seconds, fitClock);
}
