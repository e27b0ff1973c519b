import { posix } from 'node:path';
import { limits } from '../../common/limits';
import type { Monitor } from '../../common/monitor';
import type { ZipArchive } from '../packed/zip';
import { fileError, pastLimit } from '../refusals';
import { readStyles, type NumberKind } from './number-formats';
import { readSharedStrings } from './strings';
import { isTrue, readXml, unescaped, type Attributes } from './xml';

export interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** What all the sheets of a workbook share. */
export interface Workbook {
  archive: ZipArchive;
  /** Those with cells, in the order of their tabs. */
  sheets: Sheet[];
  strings: string[];
  styles: NumberKind[];
  /** The year from which dates are counted. */
  epoch: 1900 | 1904;
  /** It asks to be calculated when it is opened, as those do that a script wrote. */
  uncalculated: boolean;
}

interface Relationship {
  id?: string;
  /** The last word of its type, which the two dialects of the format share. */
  type: string;
  path: string;
}

const USUAL_PATH = 'xl/workbook.xml';

/** The attributes of the elements that have one of `names`, each with its name as `element`. */
export async function elementsOf(
  archive: ZipArchive,
  path: string,
  names: string[],
  monitor: Monitor,
): Promise<Attributes[]> {
  const elements: Attributes[] = [];
  const open = (element: string, attributes: () => Attributes): void => {
    if (names.includes(element)) elements.push({ ...attributes(), element });
    if (elements.length > limits.zipEntries.most) throw pastLimit(archive.source.name, 'zipEntries');
  };
  await readXml(archive, path, { open }, monitor);
  return elements;
}

export function relationshipsPath(part: string): string {
  const { dir, base } = posix.parse(part);
  return posix.join(dir, '_rels', `${base}.rels`);
}

/** The parts that a part refers to. The archive itself is the part ''. */
export async function relationshipsOf(archive: ZipArchive, part: string, monitor: Monitor): Promise<Relationship[]> {
  const { dir } = posix.parse(part);
  const elements = await elementsOf(archive, relationshipsPath(part), ['Relationship'], monitor);
  return elements.map(({ Id, Type = '', Target }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', dir, unescaped(Target).replaceAll('\\', '/')).slice(1),
  }));
}

export function isOfficeDocument(archive: ZipArchive): boolean {
  return archive.has('_rels/.rels') || archive.has(USUAL_PATH);
}

async function mainPart(archive: ZipArchive, monitor: Monitor): Promise<string> {
  if (archive.has(USUAL_PATH)) return USUAL_PATH;
  const parts = await relationshipsOf(archive, '', monitor);
  return parts.find(({ type }) => type === 'officeDocument')?.path ?? USUAL_PATH;
}

export async function readWorkbook(archive: ZipArchive, monitor: Monitor): Promise<Workbook> {
  const main = await mainPart(archive, monitor);
  const elements = await elementsOf(archive, main, ['sheet', 'workbookPr', 'calcPr'], monitor);
  const parts = await relationshipsOf(archive, main, monitor);
  const worksheets = new Map(parts.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
  const sheets = elements.flatMap((attributes): Sheet[] => {
    const { element, name, state = 'visible' } = attributes;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const path = element === 'sheet' ? worksheets.get(id) : undefined;
    return path === undefined ? [] : [{ name: unescaped(name), path, hidden: state !== 'visible' }];
  });
  if (sheets.length === 0) throw fileError(archive.source.name, 'has no sheet with cells.');
  // Some programs name a part that they do not write.
  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) =>
    parts.find(({ type, path }) => type === wanted && archive.has(path)),
  );
  return {
    archive,
    sheets,
    strings: strings ? await readSharedStrings(archive, strings.path, monitor) : [],
    styles: styles ? await readStyles(archive, styles.path, monitor) : [],
    epoch: elements.some(({ date1904 }) => isTrue(date1904)) ? 1904 : 1900,
    uncalculated: elements.some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}
