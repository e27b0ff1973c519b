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
import type { AnalysisKeys, Dataset, Overview } from '../types';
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

/** The file's design, and then plainer readings of it, for where its subjects or units are too few to be tested as such. */
function readingsOf(facts: FileFacts): FileFacts[] {
  const { design } = facts;
  const clustered = { ...design, repeated: false };
  const plainer = [
    ...(design.repeated ? [clustered] : []),
    ...(design.unit ? [{ ...clustered, unit: undefined }] : []),
  ];
  return [facts, ...plainer.map((each) => ({ ...facts, design: each }))];
}

/** The names of the columns that an analysis lists, of those that hold numbers. */
function chosenColumns({ columns: given }: AnalysisKeys, { columns }: Overview): string[] | undefined {
  const listed = Array.isArray(given) ? given : [];
  const chosen = columns.filter(({ name }, j) => listed.includes(name) || listed.includes(j + 1));
  const measured = chosen.filter(({ role }) => role === 'measurement');
  const tested = measured.length > 0 ? measured : chosen.filter(({ kind }) => kind === 'number');
  return tested.length > 0 ? tested.map(({ name }) => name) : undefined;
}

/** The measurements that a dataset of all of them left out. */
function redundantIn({ columns: tested, overview }: Dataset): string[] {
  return overview.columns
    .filter(({ name, role }) => role === 'measurement' && !tested.includes(name))
    .map(({ name }) => name);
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

/** The first few of the candidates that can be run, and the first reason why one cannot. */
async function answerable(
  file: FileAccess,
  candidates: Suggestion[],
  values: number,
): Promise<{ offered: Suggestion[]; refusal?: InputError }> {
  const offered: Suggestion[] = [];
  let first: InputError | undefined;
  for (const candidate of candidates) {
    if (offered.length === MOST_SUGGESTIONS) break;
    if (offered.some(({ question }) => question === candidate.question)) continue;
    const unchecked = values > MOST_CHECKED_VALUES && offered.length > 0;
    const refusal = unchecked ? undefined : await orInputError(() => checkAnalysis(file, candidate.analysis));
    // No question is given up for a cell that can be corrected. The cell is named now, or when its question is chosen.
    const isCorrectable = refusal?.place.cell !== undefined;
    if (isCorrectable && offered.length === 0) throw refusal;
    if (refusal && !isCorrectable) first ??= refusal;
    else offered.push(candidate);
  }
  return { offered, refusal: first };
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
  const columns = overview && chosenColumns(analysis, overview);
  const redundant = columns || whole instanceof InputError ? [] : redundantIn(whole);
  const facts = overview && (await factsOf(file, { keys: reading, filtered, columns, redundant }, overview));
  let fault = whole instanceof InputError ? whole : undefined;
  let simpler: Suggestion[] = [];
  for (const each of facts ? readingsOf(facts) : []) {
    const candidates = candidatesFor(each, reading);
    const { offered, refusal } = await answerable(file, candidates, each.rows * each.measurementCount);
    if (offered.length > 0 && offered[0].question === candidates[0].question) return offered;
    if (simpler.length === 0) simpler = offered;
    fault ??= refusal;
    // A question that allows for the unit is better than any that ignores it.
    if (simpler.length > 0 && !each.design.repeated) break;
  }
  if (simpler.length === 0 && fault) throw fault;
  return simpler;
}
