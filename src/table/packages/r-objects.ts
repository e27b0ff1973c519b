import { limits } from '../../common/limits';
import { fileError, pastLimit } from '../refusals';
import type { Values } from '../typed/types';
import { ByteCursor, check, fieldDecoder, type FieldDecoder } from './bytes';
import type { ReaderContext } from './stored';

/**
 * R's serialized objects, after "Serialization Formats" in the R Internals manual. Only vectors and lists are kept.
 * Functions, promises, environments and bytecode are stepped over, so nothing in a file can run.
 */

export interface RObject {
  type: 'logical' | 'integer' | 'double' | 'character' | 'list' | 'symbol' | 'other';
  length: number;
  attributes: ReadonlyMap<string, RObject>;
  /** The elements of a vector, with NaN or '' for NA. */
  read(first: number, end: number): Values;
  /** The elements of a list. A pairlist also has their `tags`, and a symbol has its name there. */
  items: readonly RObject[];
  tags: readonly string[];
  /** The bytes of a vector of doubles, in which some classes keep other numbers. */
  view?: DataView;
}

const Type = {
  symbol: 1,
  pairlist: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  string: 9,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  character: 16,
  dots: 17,
  list: 19,
  expression: 20,
  bytecode: 21,
  pointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  compact: 238,
  pairlistWithAttributes: 239,
  callWithAttributes: 240,
  sharedCallUse: 243,
  sharedCall: 244,
  persistent: 247,
  package: 248,
  namespace: 249,
  reference: 255,
};
/** NULL, the standard environments, and the marks of a missing argument and an unbound value. */
const CONSTANTS = [241, 242, 250, 251, 252, 253, 254];
const CHAINS = [Type.pairlist, Type.closure, Type.promise, Type.call, Type.dots];
const [HAS_ATTRIBUTES, HAS_TAG, IS_LATIN1, IS_UTF8] = [1 << 9, 1 << 10, 1 << 14, 1 << 15];
const NA_INTEGER = -(2 ** 31);

const OTHER: RObject = { type: 'other', length: 0, attributes: new Map(), read: () => [], items: [], tags: [] };

export function entriesOf({ tags, items }: RObject): [string, RObject][] {
  return items.map((item, i) => [tags[i], item]);
}

function numbers(type: RObject['type'], length: number, numberAt: (i: number) => number): RObject {
  function read(first: number, end: number): Float64Array {
    const values = new Float64Array(end - first);
    for (let i = first; i < end; i++) values[i - first] = numberAt(i);
    return values;
  }
  return { ...OTHER, type, length, read };
}

/** R keeps some vectors in a compact form: a sequence by its start and step, and others as a wrapper of a plain one. */
function expanded(className: string, state: RObject): RObject {
  const [inner = OTHER] = state.items;
  if (className.startsWith('wrap_')) return inner;
  if (className === 'deferred_string' && inner.type !== 'list') {
    const text = (value: number | string): string =>
      Number.isNaN(value) ? '' : String(Number(Number(value).toPrecision(15)));
    return {
      ...OTHER,
      type: 'character',
      length: inner.length,
      read: (first, end) => [...inner.read(first, end)].map(text),
    };
  }
  if (!/^compact_(int|real)seq$/.test(className) || state.type !== 'double' || state.length !== 3) return OTHER;
  const [length, start, step] = state.read(0, 3) as Float64Array;
  check(Number.isSafeInteger(length) && length >= 0);
  return numbers(className === 'compact_intseq' ? 'integer' : 'double', length, (i) => start + i * step);
}

class ObjectReader {
  /** The symbols and environments so far, to which later ones refer. */
  private readonly references: RObject[] = [];
  private depth = 0;
  private objects = 0;

  constructor(
    private readonly cursor: ByteCursor,
    private readonly name: string,
    private readonly decoders: Record<'native' | 'latin1' | 'utf8', FieldDecoder>,
  ) {}

  object(flags = this.cursor.int32()): RObject {
    return this.nested(() => this.content(flags));
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > limits.rDepth.most) throw pastLimit(this.name, 'rDepth');
    if (++this.objects > limits.rObjects.most) throw pastLimit(this.name, 'rObjects');
    const result = read();
    this.depth--;
    return result;
  }

  private content(flags: number): RObject {
    const { cursor, references } = this;
    const type = flags & 255;
    if (CONSTANTS.includes(type)) return OTHER;
    if (CHAINS.includes(type)) return this.chain(flags);
    switch (type) {
      case Type.reference: {
        const index = (flags >>> 8 || cursor.int32()) - 1;
        check(index >= 0 && index < references.length);
        return references[index];
      }
      case Type.symbol:
        return this.remembered({ ...OTHER, type: 'symbol', tags: [this.stringAt(this.skipString())] });
      case Type.persistent:
      case Type.package:
      case Type.namespace:
        cursor.skip(4);
        this.strings(cursor.int32());
        return this.remembered(OTHER);
      case Type.environment:
        cursor.skip(4);
        this.remembered(OTHER);
        // Its parent, its two kinds of bindings, and its attributes.
        return this.skipObjects(4);
      case Type.compact: {
        const [info, state, attributes] = [this.object(), this.object(), this.object()];
        return { ...expanded(info.items.at(0)?.tags.at(0) ?? '', state), attributes: new Map(entriesOf(attributes)) };
      }
      default: {
        const object = this.body(type);
        return flags & HAS_ATTRIBUTES ? { ...object, attributes: new Map(entriesOf(this.object())) } : object;
      }
    }
  }

  /** What comes before an object's attributes. */
  private body(type: number): RObject {
    const { cursor } = this;
    const { view, littleEndian } = cursor;
    switch (type) {
      case Type.logical:
      case Type.integer: {
        const length = this.length();
        const start = cursor.skip(4 * length);
        return numbers(type === Type.logical ? 'logical' : 'integer', length, (i) => {
          const value = view.getInt32(start + 4 * i, littleEndian);
          return value === NA_INTEGER ? NaN : value;
        });
      }
      case Type.double: {
        const length = this.length();
        const doubles = new DataView(view.buffer, view.byteOffset + cursor.skip(8 * length), 8 * length);
        return { ...numbers('double', length, (i) => doubles.getFloat64(8 * i, littleEndian)), view: doubles };
      }
      case Type.character:
        return this.strings(this.length());
      case Type.list:
      case Type.expression: {
        const items = cursor.list(this.length(), 4, () => this.object());
        return { ...OTHER, type: 'list', length: items.length, items };
      }
      case Type.complex:
      case Type.raw:
      case Type.special:
      case Type.builtin:
      case Type.string:
        cursor.skip((type === Type.complex ? 16 : 1) * this.length());
        return OTHER;
      case Type.bytecode:
        cursor.skip(4);
        this.skipBytecode();
        return OTHER;
      case Type.pointer:
      case Type.weakReference:
        this.remembered(OTHER);
        return this.skipObjects(type === Type.pointer ? 2 : 0);
      default:
        check(type === Type.s4);
        return OTHER;
    }
  }

  private length(): number {
    const { cursor } = this;
    const length = cursor.int32();
    return length === -1 ? cursor.unsigned(4) * 2 ** 32 + cursor.unsigned(4) : length;
  }

  /** A pairlist, or code that is stored like one. Each cell holds the next, so a loop follows them. */
  private chain(first: number): RObject {
    const [items, tags]: [RObject[], string[]] = [[], []];
    let flags = first;
    for (; CHAINS.includes(flags & 255); flags = this.cursor.int32()) {
      if (flags & HAS_ATTRIBUTES) this.object();
      tags.push((flags & HAS_TAG ? this.object().tags.at(0) : undefined) ?? '');
      items.push(this.object());
    }
    this.object(flags);
    return (first & 255) === Type.pairlist ? { ...OTHER, items, tags } : OTHER;
  }

  /** Only the place of each string is kept, until it is asked for. */
  private strings(length: number): RObject {
    check(length >= 0 && 8 * length <= this.cursor.left);
    const places = new Uint32Array(length);
    for (let i = 0; i < length; i++) places[i] = this.skipString();
    const read = (first: number, end: number): string[] =>
      Array.from(places.subarray(first, end), (place) => this.stringAt(place));
    return { ...OTHER, type: 'character', length, read };
  }

  private skipString(): number {
    const { cursor } = this;
    const place = cursor.at;
    check((cursor.int32() & 255) === Type.string);
    const length = cursor.int32();
    if (length !== -1) cursor.skip(length);
    return place;
  }

  private stringAt(place: number): string {
    const { bytes, view, littleEndian } = this.cursor;
    const { native, latin1, utf8 } = this.decoders;
    const [flags, length] = [view.getInt32(place, littleEndian), view.getInt32(place + 4, littleEndian)];
    const text = flags & IS_UTF8 ? utf8 : flags & IS_LATIN1 ? latin1 : native;
    return text(bytes, place + 8, place + 8 + Math.max(0, length));
  }

  private remembered(object: RObject): RObject {
    this.references.push(object);
    return object;
  }

  private skipObjects(count: number): RObject {
    for (let i = 0; i < count; i++) this.object();
    return OTHER;
  }

  /** The instructions of a compiled function, and then its constants, each after its type. */
  private skipBytecode(): void {
    this.object();
    for (let left = this.cursor.int32(); left > 0; left--) {
      const type = this.cursor.int32();
      this.nested(() => (type === Type.bytecode ? this.skipBytecode() : this.skipConstant(type)));
    }
  }

  /** Among the constants, calls are written cell by cell in a form of their own, so that they can share parts. */
  private skipConstant(first: number): void {
    const { cursor } = this;
    for (let type = first; ; type = cursor.int32()) {
      if (type === Type.sharedCallUse) return void cursor.skip(4);
      if (type === Type.sharedCall) {
        cursor.skip(4);
        type = cursor.int32();
      }
      const hasAttributes = type === Type.callWithAttributes || type === Type.pairlistWithAttributes;
      if (!hasAttributes && type !== Type.call && type !== Type.pairlist) return void this.object();
      this.skipObjects(hasAttributes ? 2 : 1);
      this.nested(() => this.skipConstant(cursor.int32()));
    }
  }
}

/** The object in an .rds file, or the pairlist of those in a workspace. */
export async function readRObject(
  bytes: Buffer,
  { name, encoding }: ReaderContext,
): Promise<{ object: RObject; littleEndian: boolean; encoding: string }> {
  const cursor = new ByteCursor(bytes, false);
  if (cursor.accept('RD')) cursor.skip(3);
  if (cursor.accept('A')) {
    throw fileError(
      name,
      'is an R data file that was saved as ASCII, which is not read. Save it again with ascii = FALSE.',
    );
  }
  cursor.littleEndian = cursor.accept('B\n');
  if (!cursor.littleEndian) cursor.expect('X\n');
  const version = cursor.int32();
  check(version === 2 || version === 3);
  cursor.skip(8);
  const declared = version === 3 ? cursor.take(cursor.int32()).toString('latin1', 0, 64) : undefined;
  const [native, latin1, utf8] = await Promise.all([encoding ?? declared, 'latin1', 'utf-8'].map(fieldDecoder));
  const object = new ObjectReader(cursor, name, { native, latin1, utf8 }).object();
  return { object, littleEndian: cursor.littleEndian, encoding: native.encoding };
}
