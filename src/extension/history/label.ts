import { catalog } from '../../analysis/catalog';
import type { KeyDescriptor } from '../../analysis/types';
import type { Json } from '../../common/note';
import { listed } from '../../common/words';
import { formatP, printable } from '../../report';
import { designColumns, filtersInWords, omittedInWords, testedColumns } from '../../report/data-used';
import type { HistoryEntry } from './format';

const MOST_NAMED = 3;
/** These have words of their own, or show in the columns or the method's name. */
const WORDED_KEYS = ['where', 'rows', 'lines', 'omit', 'method', 'score'];

/**
 * An entry's line in the view, which is narrow. After the p-value comes what sets it apart from the file's other
 * results of the same test, or else the test's name. The description has the rest.
 */
export function labelOf(entry: HistoryEntry, ofFile: HistoryEntry[]): { label: string; description: string } {
  const peers = ofFile.filter(({ result }) => result.test === entry.result.test);
  const own = phrasesOf(entry);
  const others = peers.map(phrasesOf);
  const telling = own.filter((phrase) => !others.every((phrases) => phrases.includes(phrase)));
  const lacking = lackingColumns(entry, peers);
  const first = telling.map((phrase) => (phrase === own[0] ? (lacking ?? phrase) : phrase)).join(', ');
  const rest = own.filter((phrase) => !telling.includes(phrase));
  return {
    label: printable(`${formatP(entry.result)} · ${first || entry.story.title}`),
    description: printable([...(first ? [entry.story.title] : []), ...rest].join(' · ')),
  };
}

/** Every label needs the phrases of all its peers, so they are made once. */
const knownPhrases = new WeakMap<HistoryEntry, string[]>();

function phrasesOf(entry: HistoryEntry): string[] {
  const phrases = knownPhrases.get(entry) ?? describe(entry);
  knownPhrases.set(entry, phrases);
  return phrases;
}

/** All that describes the question, the tested columns first. */
function describe(entry: HistoryEntry): string[] {
  const omitted = omittedInWords(entry);
  return [
    listed(testedColumns(entry), 'and', MOST_NAMED),
    ...designColumns(entry).map(({ phrase, names }) => `${phrase} ${listed(names)}`),
    ...filtersInWords(entry),
    ...(omitted ? [`without ${omitted.which}`] : []),
    ...settingsOf(entry.analysis, catalog.tests.find(({ id }) => id === entry.result.test)?.keys ?? []),
    entry.story.methodName,
  ];
}

/** Long lists of columns look alike, so one that is a little shorter than its peers is named by what it lacks. */
function lackingColumns(entry: HistoryEntry, peers: HistoryEntry[]): string | undefined {
  const own = testedColumns(entry);
  const lacking = [...new Set(peers.flatMap(testedColumns))].filter((name) => !own.includes(name));
  return lacking.length > 0 && lacking.length < own.length
    ? `without ${listed(lacking, 'and', MOST_NAMED)}`
    : undefined;
}

function settingsOf(values: Record<string, Json>, keys: KeyDescriptor[]): string[] {
  return keys.flatMap(({ name, label, type, default: fallback }) => {
    const value = values[name] ?? fallback;
    const namesColumns = type.kind === 'columns' || type.kind === 'labels';
    if (value === fallback || namesColumns || WORDED_KEYS.includes(name)) return [];
    if (type.kind === 'object') return settingsOf(value as Record<string, Json>, type.keys);
    const text = typeof value === 'boolean' ? (value ? 'on' : 'off') : [value].flat(3).join(', ');
    return [`${label}: ${text}`];
  });
}
