import { ByteCursor, check } from './bytes';

/** The dictionary of an SPSS system file, after "System File Format" in the GNU PSPP Developers Guide. */

/** A variable, or one segment of a text of more than 255 bytes. Its texts stay bytes until the encoding is known. */
export interface Entry {
  shortName: Buffer;
  /** 0 for a number, and otherwise the bytes of its text. */
  width: number;
  /** Where it starts in a case, in bytes. */
  offset: number;
  formatType: number;
  description?: Buffer;
  /** With `hasMissingRange`, the first two are the ends of a range. */
  missing: Buffer[];
  hasMissingRange: boolean;
  labels?: ValueLabel[];
}

export type ValueLabel = [value: Buffer, label: Buffer];

export interface Dictionary {
  compression: 'none' | 'bytecode' | 'zlib';
  /** What bytecode adds to a small whole number. */
  bias: number;
  /** Negative if the writer did not know it. */
  cases: number;
  caseBytes: number;
  entries: Entry[];
  weight?: Entry;
  /** The contents of the extension records, by their subtype. */
  extensions: Map<number, Buffer>;
}

/** A case is made of elements of this many bytes: one for a number, and as many as a text needs. */
export const ELEMENT = 8;

const [VARIABLE, VALUE_LABELS, LABELLED_VARIABLES, DOCUMENT, EXTENSION, END] = [2, 3, 4, 6, 7, 999];
const CONTINUATION = -1;
const COMPRESSIONS = ['none', 'bytecode', 'zlib'] as const;

function readEntry(cursor: ByteCursor, offset: number): Entry {
  const [width, hasLabel, missingCount, printFormat] = cursor.list(5, 4, () => cursor.int32());
  check(width >= CONTINUATION && width <= 255 && [-3, -2, 0, 1, 2, 3].includes(missingCount));
  const shortName = cursor.take(8);
  const description = hasLabel ? cursor.take(cursor.int32()) : undefined;
  cursor.skip(-(description?.length ?? 0) & 3);
  const missing = cursor.list(Math.abs(missingCount), ELEMENT, () => cursor.take(ELEMENT));
  return {
    shortName,
    width,
    offset,
    formatType: (printFormat >> 16) & 255,
    description,
    missing,
    hasMissingRange: missingCount < 0,
  };
}

/** Reads a set of labels, and gives it to the variables that the next record lists by their elements. */
function readValueLabels(cursor: ByteCursor, elements: readonly Entry[]): void {
  const labels = cursor.list(cursor.int32(), 2 * ELEMENT, (): ValueLabel => {
    const value = cursor.take(ELEMENT);
    const label = cursor.take(cursor.unsigned(1));
    cursor.skip(-(label.length + 1) & 7);
    return [value, label];
  });
  check(cursor.int32() === LABELLED_VARIABLES);
  for (const index of cursor.list(cursor.int32(), 4, () => cursor.int32())) {
    check(index >= 1 && index <= elements.length);
    elements[index - 1].labels = labels;
  }
}

/** Sets the cursor's byte order, and leaves it at the start of the cases. */
export function readDictionary(cursor: ByteCursor): Dictionary {
  cursor.skip(64);
  // The layout code is 2 or 3.
  cursor.littleEndian = cursor.bytes[cursor.at] !== 0;
  const [, , compressionCode, weightIndex, cases] = cursor.list(5, 4, () => cursor.int32());
  const bias = cursor.float64();
  check(compressionCode in COMPRESSIONS && Number.isFinite(bias));
  cursor.skip(84);

  const elements: Entry[] = [];
  const extensions = new Map<number, Buffer>();
  for (let type = cursor.int32(); type !== END; type = cursor.int32()) {
    if (type === VARIABLE) elements.push(readEntry(cursor, ELEMENT * elements.length));
    else if (type === VALUE_LABELS) readValueLabels(cursor, elements);
    else if (type === DOCUMENT) cursor.skip(80 * cursor.int32());
    else {
      check(type === EXTENSION);
      extensions.set(cursor.int32(), cursor.take(cursor.unsigned(4) * cursor.unsigned(4)));
    }
  }
  cursor.skip(4);

  const entries = elements.filter(({ width }) => width !== CONTINUATION);
  const caseBytes = ELEMENT * elements.length;
  check(entries.every(({ offset, width }, j) => offset + width <= (entries.at(j + 1)?.offset ?? caseBytes)));
  const weight = weightIndex > 0 ? elements.at(weightIndex - 1) : undefined;
  return { compression: COMPRESSIONS[compressionCode], bias, cases, caseBytes, entries, weight, extensions };
}
