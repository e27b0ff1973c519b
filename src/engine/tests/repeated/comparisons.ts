import type { Note } from '../../../common/note';
import { capitalised, quoted, rounded } from '../../../common/words';
import type { CommonKeys, Doubt, Significance, TestData } from '../framework/test';
import { calibrationSoFar } from '../shared/column-tests';
import { compareGroups, gapInWords, type GroupComparison } from './group-changes';
import { changeLabel, measureName, spanInWords } from './names';
import { compareOccasions, leadingChange, pairsInWords, sizeInWords, type OccasionComparison } from './occasions';
import type { TestedTerms } from './term-tests';
import { changeSample, changesOf, meanView, measuresOf, type Change } from './views';

/** What lies behind each term. */
export interface Comparisons {
  occasions: OccasionComparison;
  /** The index of the change that stands for the others. */
  leading: number;
  changeFound: boolean;
  /** The groups, compared in the change from the first occasion to each later one. */
  parting?: GroupComparison & { changes: Change[] };
  /** The groups, compared in the subjects' means, where those differ and the changes do not. */
  levels?: GroupComparison;
}

export function comparisonsOf(
  data: TestData,
  keys: CommonKeys,
  { terms }: TestedTerms,
  evidence: Significance,
): Comparisons {
  const design = measuresOf(data);
  const { labels } = data;
  const calibration = calibrationSoFar(evidence);
  const occasions = compareOccasions(data, keys, calibration);
  const changeFound = terms.some(({ term, pValue }) => term === design.within && pValue <= keys.alpha);
  const within = { occasions, leading: leadingChange(occasions, keys.alpha), changeFound };
  if (!labels) return within;

  const changes = changesOf(design, false);
  const summaries = {
    sample: changeSample(data, changes),
    columns: changes.map((each) => changeLabel(design, each)),
    labels,
  };
  const weighted = terms[terms.length - 1].safeguard === 'unequal-spreads';
  const parting = { ...compareGroups(summaries, keys, weighted, calibration), changes };
  const between = terms.find(({ term, pValue }) => term === labels.column && pValue <= keys.alpha);
  if (evidence.rejected || !between) return { ...within, parting };
  const levels = compareGroups(
    { ...meanView(data), labels },
    keys,
    between.safeguard === 'unequal-spreads',
    calibration,
  );
  return { ...within, parting, levels };
}

export function effectInWords(
  data: TestData,
  keys: CommonKeys,
  comparisons: Comparisons,
  { rejected }: Significance,
): string {
  const { occasions, leading, changeFound, parting, levels } = comparisons;
  const design = measuresOf(data);
  const change = occasions.changes[leading];
  const size = sizeInWords(design, change, occasions.columns[leading], keys);
  const sentences: string[] = [];
  if (parting && rejected) {
    const { measure, ...span } = parting.changes[parting.clearest.column];
    const gap = `the change in ${measureName(design, measure)} ${spanInWords(design, span)} ${gapInWords(parting, keys)}`;
    const lead =
      parting.clearest.pValue <= keys.alpha ? 'most clearly, ' : 'no one change shows it alone. The clearest: ';
    sentences.push(`${parting.differences.length > 1 ? lead : ''}${gap}.`);
  }
  if (changeFound) {
    sentences.push(
      `${parting ? 'over all groups, ' : ''}${size}.`,
      pairsInWords(design, occasions, change.measure, keys.alpha),
    );
  } else if (!rejected && !levels) {
    sentences.push(`${occasions.changes.length > 1 ? 'the clearest change in' : 'in'} these subjects: ${size}.`);
  }
  if (levels)
    sentences.push(
      `averaged over the occasions, ${measureName(design, levels.clearest.column)} ${gapInWords(levels, keys)}.`,
    );
  return sentences.filter(Boolean).map(capitalised).join(' ');
}

/** What to say when a joint test finds nothing, and one change does after adjusting for all of them. */
export function loneChange(
  data: TestData,
  { occasions, leading, changeFound, parting }: Comparisons,
  { rejected }: Significance,
  alpha: number,
): { doubt?: Doubt; notes: Note[] } {
  const design = measuresOf(data);
  const named = (change: Change): string => `${measureName(design, change.measure)} ${spanInWords(design, change)}`;
  const candidates: { finding: string; pValue: number }[] = [];
  if (!rejected && !changeFound && occasions.changes.length > 1)
    candidates.push({
      finding: `there is a change in ${named(occasions.changes[leading])}`,
      pValue: occasions.columns[leading].pValue,
    });
  if (!rejected && parting && parting.changes.length > 1) {
    const pValue = Math.min(...parting.pValues);
    const change = parting.changes[parting.pValues.indexOf(pValue)];
    candidates.push({
      finding: `the groups in ${quoted(parting.data.labels.column)} differ in the change in ${named(change)}`,
      pValue,
    });
  }
  const [lone] = candidates.filter(({ pValue }) => pValue <= alpha).sort((a, b) => a.pValue - b.pValue);
  if (!lone) return { notes: [] };
  const text = `Taken alone, ${lone.finding}, with p = ${rounded(lone.pValue, 2)} after adjusting for all the changes. The joint test spreads its power over them, and can miss one.`;
  const warning: Note = { kind: 'warning', code: 'one-change', text };
  if (lone.pValue > alpha / 5) return { notes: [warning] };
  return {
    doubt: { verdict: `${capitalised(lone.finding)}, though the test of all occasions together misses it.`, warning },
    notes: [],
  };
}
