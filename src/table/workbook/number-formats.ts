import type { Monitor } from '../../common/monitor';
import { clockText, DAY_SECONDS, momentText } from '../date-text';
import type { ZipArchive } from '../packed/zip';
import { readXml, unescaped } from './xml';

/** What a cell's format says of its number. A workbook stores a date as a count of days. */
export type NumberKind = 'number' | 'percent' | 'date' | 'clock';

/** The formats that have an id and no code in the file. Those from 27 on are East Asian and Thai. */
const BUILT_IN: [kind: NumberKind, first: number, last: number][] = [
  ['percent', 9, 10],
  ['clock', 18, 21],
  ['clock', 32, 33],
  ['date', 14, 22],
  ['date', 27, 36],
  ['date', 50, 58],
  ['date', 71, 81],
];
const DAYS_TO_1970 = { 1900: 25_569, 1904: 24_107 };
/** The day after 31 December 9999. */
const END_OF_DATES = 2_958_466;

/** Elapsed times, such as [h]:mm and mm:ss, are measurements and stay numbers. */
export function kindOfFormat(code: string): NumberKind {
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return 'number';
  const sections = unquoted.replace(/\[[^\]]*\]|general|standard|am\/pm/gi, '').split(';');
  if (sections.some((section) => /yy/i.test(section))) return 'date';
  // The first section may only hide zeros.
  const symbols = sections.find((section) => /[\w#?]/.test(section)) ?? '';
  // Some programs leave a unit unquoted, as in 0.0 mm. Zeros after a part of a time are no digits, as in hh:00.
  if (/[0#?]/.test(symbols.replace(/(h|:mm?|s(?=[.,]))([:.,]?0+)+/gi, '$1')))
    return symbols.includes('%') ? 'percent' : 'number';
  if (/[yd]/i.test(symbols)) return 'date';
  if (/h/i.test(symbols)) return 'clock';
  return /m/i.test(symbols) && !/s/i.test(symbols) ? 'date' : 'number';
}

/** The kind of number for each style, by the index that cells give. */
export async function readStyles(archive: ZipArchive, path: string, monitor: Monitor): Promise<NumberKind[]> {
  const custom = new Map<number, NumberKind>();
  const formatIds: number[] = [];
  let section = '';
  await readXml(
    archive,
    path,
    {
      open(name, attributes) {
        if (name === 'numFmts' || name === 'cellXfs') section = name;
        if (section === 'cellXfs' && name === 'xf') formatIds.push(Number(attributes().numFmtId));
        if (section === 'numFmts' && name === 'numFmt') {
          const { numFmtId, formatCode } = attributes();
          custom.set(Number(numFmtId), kindOfFormat(unescaped(formatCode).slice(0, 255)));
        }
      },
      close(name) {
        if (name === section) section = '';
      },
    },
    monitor,
  );
  return formatIds.map(
    (id) => custom.get(id) ?? BUILT_IN.find(([, first, last]) => id >= first && id <= last)?.[0] ?? 'number',
  );
}

/** A count of days as a date or a time of day, to the millisecond. Undefined past the end of the calendar. */
export function serialText(serial: number, kind: 'date' | 'clock', epoch: 1900 | 1904): string | undefined {
  if (Math.abs(serial) >= END_OF_DATES) return undefined;
  const milliseconds = Math.round(serial * DAY_SECONDS * 1000);
  const seconds = Math.floor(milliseconds / 1000);
  const fraction = String(milliseconds - 1000 * seconds).padStart(3, '0');
  if (serial >= 0 && serial < 1 && (kind === 'clock' || epoch === 1900)) return clockText(seconds, fraction);
  // Excel counts a 29 February 1900, which the calendar lacks.
  const leapDay = epoch === 1900 && serial >= 1 && serial < 60 ? 1 : 0;
  return momentText(seconds + (leapDay - DAYS_TO_1970[epoch]) * DAY_SECONDS, fraction);
}
