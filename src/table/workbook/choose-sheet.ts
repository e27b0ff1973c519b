import type { Monitor } from '../../common/monitor';
import type { ReadingFinding } from '../findings';
import { spell } from '../cells/number';
import { namedSheet, sheetNames, sheetQuestion } from '../sheets';
import { SheetReader, type SheetCell } from './sheet-reader';
import type { Sheet, Workbook } from './workbook';
import { readXml } from './xml';

/** A sheet holds a table if this many of its rows have a number. */
const TABLE_ROWS = 3;
/** Or if it fills one row with this many, as a table on its side does. */
const TABLE_NUMBERS = 10;
const SEARCHED_CELLS = 100_000;
const WORDS = { file: 'workbook', table: 'sheet' };

const CONTENTS = ['table', 'numbers', 'text', 'nothing'] as const;
type Content = (typeof CONTENTS)[number];

/** What the top of a sheet holds. */
async function contentOf(workbook: Workbook, { path }: Sheet, monitor: Monitor): Promise<Content> {
  const rows = new Set<number>();
  let [cells, numbers] = [0, 0];
  const isTable = (): boolean => rows.size >= TABLE_ROWS || numbers >= TABLE_NUMBERS;
  const take = ({ row, kind, text }: SheetCell): void => {
    cells++;
    if (kind === 'text' && !spell(text.trim())) return;
    numbers++;
    rows.add(row);
  };
  const reader = new SheetReader(workbook, take, () => isTable() || cells > SEARCHED_CELLS);
  await readXml(workbook.archive, path, reader, monitor);
  return isTable() ? 'table' : numbers > 0 ? 'numbers' : cells > 0 ? 'text' : 'nothing';
}

/** The sheet that `key` names, or else the only one with a table. A hidden sheet comes after those that show. */
export async function chooseSheet(
  workbook: Workbook,
  key: string | number | undefined,
  monitor: Monitor,
): Promise<{ sheet: Sheet; notes: ReadingFinding[] }> {
  const { sheets } = workbook;
  if (key !== undefined) return { sheet: namedSheet(sheets, key, WORDS), notes: [] };
  if (sheets.length === 1) return { sheet: sheets[0], notes: [] };

  const contents: Content[] = [];
  for (const sheet of sheets) contents.push(await contentOf(workbook, sheet, monitor));
  const best = CONTENTS.find((content) => contents.includes(content));
  const fullest = sheets.filter((_, i) => contents[i] === best);
  const shown = fullest.filter(({ hidden }) => !hidden);
  const candidates = shown.length > 0 ? shown : fullest;
  if (candidates.length > 1 && (best === 'table' || best === 'numbers')) {
    throw sheetQuestion(`Several sheets hold a table: ${sheetNames(candidates)}.`, candidates, WORDS);
  }
  const [sheet] = candidates;
  const hiddenOthers = fullest.filter((other) => other !== sheet).map(({ name }) => name);
  return { sheet, notes: [{ code: 'chosen-sheet', name: sheet.name, isHidden: sheet.hidden, hiddenOthers }] };
}
