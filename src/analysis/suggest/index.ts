import { InputError } from '../../common/input-error';
import { checkColumns } from '../../engine/tests/framework/check-columns';
import { checkRows } from '../../engine/tests/framework/compute-test';
import { inWords, questions } from '../../questions';
import { checkSizes } from '../../questions/shared/keys';
import type { FileFacts } from '../../questions/shared/suggestion';
import { checkFields } from '../check-fields';
import { dataKeys } from '../data-keys';
import { dataKeysOf, parseRequest } from '../request';
import { testDataOf } from '../run-test';
import type { AnalysisKeys, Overview } from '../types';
import { factsOf, orInputError } from './file-facts';
import type { FileAccess, Suggestion } from './types';

const MOST_SUGGESTIONS = 6;
/** Checking a question may read the file again, so past this many values only the best is checked. */
const MOST_CHECKED_VALUES = 1e6;

/** The keys that say how to read a file. Every suggestion carries them. */
export const readingKeys = dataKeys.filter(({ name }) => name === 'format' || name === 'sheet');

/** The keys that choose rows. The design is that of the rows which they keep. */
const FILTERS = ['where', 'rows', 'lines', 'omit'];
const keptKeys = dataKeys.filter(({ name }) => [...FILTERS, 'levels', 'dates'].includes(name));

function candidatesFor(facts: FileFacts, reading: AnalysisKeys): Suggestion[] {
  return questions
    .flatMap(({ descriptor, suggestions }) =>
      (suggestions?.(facts) ?? []).map((each) => ({ ...each, test: descriptor.id })),
    )
    .sort((a, b) => b.fit - a.fit)
    .map(({ question, detail, test, keys }) => {
      const where = keys.where && { where: { ...(reading.where as AnalysisKeys), ...(keys.where as AnalysisKeys) } };
      return { question, detail, analysis: { test, ...reading, ...keys, ...(where as AnalysisKeys) } };
    });
}

/** The same file, as if its rows shared no unit. */
function ignoringUnit(facts: FileFacts): FileFacts {
  return { ...facts, design: { ...facts.design, unit: undefined, repeated: false } };
}

/** The names of the columns that an analysis lists, of those that hold numbers. */
function chosenColumns({ columns: given }: AnalysisKeys, { columns }: Overview): string[] | undefined {
  const listed = Array.isArray(given) ? given : [];
  const chosen = columns.filter(({ name }, j) => listed.includes(name) || listed.includes(j + 1));
  const measured = chosen.filter(({ role }) => role === 'measurement');
  const tested = measured.length > 0 ? measured : chosen.filter(({ kind }) => kind === 'number');
  return tested.length > 0 ? tested.map(({ name }) => name) : undefined;
}

/** Throws what the analysis would throw before its statistic is computed. */
async function checkAnalysis(file: FileAccess, analysis: AnalysisKeys): Promise<void> {
  const request = parseRequest(analysis);
  const { question, keys, needs } = request;
  const { descriptor, test } = question;
  const data = testDataOf(await file.load(dataKeysOf(request), needs));
  checkSizes(descriptor, keys, data.columns);
  const safeguards = descriptor.wide ? test.safeguards?.map(({ name }) => name) : [];
  const check = (): void => {
    checkRows(test, data, keys, safeguards);
    checkColumns(data);
    test.checkDesign?.(data, keys);
  };
  inWords(check, { descriptor, columns: data.columns });
}

/**
 * The questions that suit a file, best first. No test is run, so the choice cannot favour a small p-value.
 * Where a fault in the file blocks every question, that fault is thrown.
 */
export async function suggestQuestions(analysis: AnalysisKeys, file: FileAccess): Promise<Suggestion[]> {
  const carried = [...readingKeys, ...keptKeys];
  const reading = checkFields(
    Object.fromEntries(carried.map(({ name }) => [name, analysis[name]])),
    carried,
    'an analysis',
  );
  const filtered = FILTERS.some((name) => name in reading);
  const whole = await orInputError(() => file.load(reading, { series: false, wide: true }));
  const overview = whole instanceof InputError ? await file.overview() : whole.overview;
  const facts =
    overview &&
    (await factsOf(file, { keys: reading, filtered, columns: chosenColumns(analysis, overview) }, overview));
  let fault = whole instanceof InputError ? whole : undefined;

  const offered: Suggestion[] = [];
  const large = facts && facts.rows * facts.measurementCount > MOST_CHECKED_VALUES;
  const candidates = facts ? candidatesFor(facts, reading) : [];
  // Where the subjects are too few or share too few occasions, the questions that ignore them are all that is left.
  const fallbacks = facts?.design.unit ? candidatesFor(ignoringUnit(facts), reading) : [];
  for (const candidate of [...candidates, ...fallbacks]) {
    if (offered.length === MOST_SUGGESTIONS || (candidate === fallbacks[0] && offered.length > 0)) break;
    if (offered.some(({ question }) => question === candidate.question)) continue;
    const refusal =
      large && offered.length > 0 ? undefined : await orInputError(() => checkAnalysis(file, candidate.analysis));
    // The best question is not given up for a cell that can be corrected.
    if (refusal?.place.cell !== undefined && offered.length === 0) throw refusal;
    if (refusal) fault ??= refusal;
    else offered.push(candidate);
  }
  if (offered.length === 0 && fault) throw fault;
  return offered;
}
