import type { AnalysisKeys, KeyDescriptor } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';
import { listed, plural } from '../../src/common/words';
import { conditionsInWords } from '../../src/report/conditions';
import { testOf } from './analysis-keys';
import { columnsOfKey, pairsOf } from './columns';
import { hasUse, namesInTerm } from './design';
import { asList, asRecord, asText, nullIfEmpty, rangesText, sameJson, withKeys } from './json';
import type { PanelModel } from './model';
import { lineWord } from './panel-words';
import { isInEffect } from './sendable';

/** A phrase of the question, which stands for a key or for one item in it. */
export interface Part {
  key: KeyDescriptor;
  /** The word before it, such as "by". */
  lead?: string;
  /** Absent while the key has no value. */
  text?: string;
  /** The columns that it names. */
  columns?: string[];
  /** The keys that take it out of the question. */
  removal?: AnalysisKeys;
}

type Asked = Pick<PanelModel, 'catalog' | 'draft' | 'outcome' | 'overview'>;

const MOST_NAMED = 3;
const MOST_CHARACTERS = 44;

/** A few short names in full; otherwise as many as fit, and a count of the rest. */
function namesText(names: string[], noun = 'column'): string | undefined {
  if (names.length < 2) return names[0];
  const fits = (text: string): boolean => text.length <= MOST_CHARACTERS;
  const whole = listed(names);
  if (names.length <= MOST_NAMED + 1 && fits(whole)) return whole;
  const shortened = [2, 1].filter((most) => most < names.length).map((most) => listed(names, 'and', most));
  return shortened.find(fits) ?? plural(names.length, noun);
}

/** A key that is always in the sentence, and so is not repeated in the settings. */
export function isInSentence({ name, type, preposition }: KeyDescriptor): boolean {
  if (hasUse(type, 'curves')) return false;
  return preposition !== undefined || name === 'sheet' || ['columns', 'labels', 'filter'].includes(type.kind);
}

function valueText({ type, absent, default: fallback }: KeyDescriptor, given: Json | undefined): string {
  const value = given ?? fallback;
  if (value === undefined) return absent ?? 'the default';
  const choices = type.kind === 'number' ? type.words : 'choices' in type ? type.choices : undefined;
  const chosen = choices?.find((choice) => choice.value === value);
  if (chosen) return chosen.label.toLowerCase();
  if (type.kind === 'range') return rangesText([value]);
  if (type.kind === 'ranges') return listed(rangesText(value).split(', '), 'and', MOST_NAMED);
  if (type.kind !== 'vector') return asText(value);
  const entries = asList(value).map((entry) => asText(entry) || '?');
  return (entries.length > 6 ? [...entries.slice(0, 5), '…'] : entries).join(', ');
}

function termsText(terms: Json[]): string {
  const whole = terms.map((term) => namesInTerm(term, []).join(' × ')).join(' + ');
  return whole.length <= MOST_CHARACTERS ? `terms ${whole}` : plural(terms.length, 'chosen term');
}

/** A setting that narrows or changes the question, such as "rows 1–50". */
function settingText(key: KeyDescriptor, value: Json): string {
  const label = key.label.charAt(0).toLowerCase() + key.label.slice(1);
  if (key.type.kind === 'levels') return `your order of ${listed(Object.keys(asRecord(value)), 'and', MOST_NAMED)}`;
  if (key.type.kind === 'weights') return `a ${label} of ${listed(Object.keys(asRecord(value)), 'and', MOST_NAMED)}`;
  if (key.type.kind === 'terms') return termsText(asList(value));
  if (hasUse(key.type, 'curves')) return `a curve in ${namesText(asList(value).map(asText))}`;
  if (key.type.kind === 'flag') return value ? label : `no ${label}`;
  if (key.type.kind === 'matrix' || key.type.kind === 'matrices') return `your ${label}`;
  return key.type.kind === 'choice' ? `${label}: ${valueText(key, value)}` : `${label} ${valueText(key, value)}`;
}

function filterParts(key: KeyDescriptor, { draft, outcome }: Asked): Part[] {
  const filters = asRecord(draft[key.name]);
  const understood = sameJson(outcome?.analysis[key.name], filters) ? outcome?.result.reading.understood : undefined;
  return Object.entries(filters).map(([column, wish], at) => ({
    key,
    lead: at === 0 ? 'where' : 'and',
    text: conditionsInWords(column, wish, understood?.[column]).join(', '),
    removal: { [key.name]: nullIfEmpty(withKeys(filters, { [column]: null })) },
  }));
}

function omittedParts(key: KeyDescriptor, { draft, outcome, overview }: Asked): Part[] {
  const word = lineWord(overview);
  const items = asList(draft[key.name]);
  const sizeOf = (item: Json): number => (Array.isArray(item) ? Number(item[1]) - Number(item[0]) + 1 : 1);
  const lines = items.reduce<number>((sum, item) => sum + sizeOf(item), 0);
  if (lines > MOST_NAMED) return [{ key, lead: 'without', text: plural(lines, word), removal: { omit: null } }];
  return items.map((item, at) => ({
    key,
    lead: at === 0 ? 'without' : undefined,
    text: omittedText(
      `${word} ${rangesText([item])}`,
      outcome?.result.reading.omitted?.find(({ line }) => line === item)?.label,
    ),
    removal: { omit: nullIfEmpty(items.toSpliced(at, 1)) },
  }));
}

function omittedText(place: string, label?: string): string {
  return label === undefined ? place : `${label}, ${place}`;
}

/** The lines of a table that stands inside another document. */
function blockParts(format: KeyDescriptor, { draft }: Asked): Part[] {
  const given = asRecord(draft.format);
  const block = format.type.kind === 'object' ? format.type.keys.find(({ name }) => name === 'block') : undefined;
  if (!block || given.block === undefined) return [];
  const removal = { format: nullIfEmpty(withKeys(given, { block: null })) };
  return [{ key: { ...block, name: 'format.block' }, lead: 'in', text: `lines ${rangesText([given.block])}`, removal }];
}

/** The question that the draft asks, after the name of its test: the columns, the design, then what narrows it. */
export function sentenceParts(asked: Asked): Part[] {
  const { draft } = asked;
  const all = testOf(asked.catalog, draft).keys;
  const keys = all.filter((key) => isInEffect(key, draft, all));
  const named = (name: string): KeyDescriptor[] => keys.filter((key) => key.name === name);
  const tested = pairsOf(draft, asked).map(({ column, minus }) => (minus ? `${column} − ${minus}` : column));
  const design = keys.filter((key) => isInSentence(key) && (key.section !== 'data' || key.type.kind === 'labels'));
  // A split applies to the whole design, so it comes after it.
  design.sort((one, other) => Number(one.section === 'data') - Number(other.section === 'data'));
  const settings = keys.filter(
    (key) =>
      key.section !== 'method' &&
      !isInSentence(key) &&
      !['format', 'omit'].includes(key.name) &&
      !sameJson(draft[key.name] ?? key.default, key.default),
  );
  return [
    ...named('columns').map((key) => ({
      key,
      lead: 'on',
      columns: pairsOf(draft, asked).map(({ column }) => column),
      text: namesText(tested, draft.minus ? 'pair' : 'column'),
    })),
    ...design.map((key) => ({
      key,
      lead: key.preposition ?? key.label.toLowerCase(),
      columns: key.type.kind === 'columns' ? columnsOfKey(key, draft, asked) : undefined,
      text: ['labels', 'columns'].includes(key.type.kind)
        ? namesText(columnsOfKey(key, draft, asked))
        : valueText(key, draft[key.name]),
    })),
    ...settings.map((key, at) => ({
      key,
      lead: at === 0 ? 'with' : undefined,
      text: settingText(key, draft[key.name]),
      removal: { [key.name]: null },
    })),
    ...named('format').flatMap((key) => blockParts(key, asked)),
    ...named('where').flatMap((key) => filterParts(key, asked)),
    ...named('omit').flatMap((key) => omittedParts(key, asked)),
  ];
}

/** What narrows the list of questions: a selection, filters and rows that were left out. */
export function narrowingParts(asked: Asked): Part[] {
  return sentenceParts(asked).flatMap((part) => {
    if (part.key.name === 'columns') return asked.draft.columns ? [{ ...part, removal: { columns: null } }] : [];
    return part.removal && part.key.section === 'data' ? [part] : [];
  });
}

/** The question as plain text, such as "Compare groups on weight by Diet". */
export function questionText(asked: Asked): string {
  const words = sentenceParts(asked).flatMap(({ lead, text }) => (text === undefined ? [] : [lead ?? 'and', text]));
  return [testOf(asked.catalog, asked.draft).title, ...words].join(' ');
}
