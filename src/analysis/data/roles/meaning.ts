/** The order that labels have by their meaning: stages of a study, spans of time, sizes and the calendar. */

const NUMBER = /(?<![\p{L}\d])-\d+(?:[.,]\d+)?|\d+(?:[.,]\d+)?/gu;
const wordList = (words: string): RegExp => new RegExp(`(?<!\\p{L})(${words.split(' ').join('|')})(?!\\p{L})`, 'u');

const [BASELINE, DURING, AFTER, FOLLOW_UP] = [0, 1, 2, 4];
/** Tried in this order, so that "follow-up after treatment" is a follow-up. */
const STAGES: [stage: number, words: RegExp][] = [
  [FOLLOW_UP, wordList('follow\\s?up fu retention delayed recovery washout')],
  [BASELINE - 2, wordList('screen(ing)? enroll?ment')],
  [BASELINE - 1, wordList('run\\sin')],
  [BASELINE, wordList('base(line)? bl admission initial start entry vorher avant antes')],
  [BASELINE + 0.5, wordList('pre(test|op|treatment|dose)? before prior')],
  [DURING, wordList('during mid(dle|point|term|line|test)? interim intra(op)?')],
  [AFTER, wordList('post(test|op|treatment|dose)? after immediate nachher après después')],
  [AFTER + 0.5, wordList('end(line|point)? final last exit discharge')],
];

const MONTH_MINUTES = 43_830;
const UNITS: [minutes: number, words: RegExp][] = [
  [1 / 60_000, wordList('ms msec')],
  [1 / 60, wordList('s secs? seconds?')],
  [1, wordList('mins? minutes?')],
  [60, wordList('h hrs? hours?')],
  [1440, wordList('d days?')],
  [10_080, wordList('w wks? weeks?')],
  [MONTH_MINUTES, wordList('mos? mths? months?')],
  [12 * MONTH_MINUTES, wordList('y yrs? years?')],
];

/** Words that follow one another. The spellings of one step are joined by "/". */
const SEQUENCES = [
  'first,second,third,fourth,fifth,sixth,seventh,eighth,ninth,tenth',
  'one,two,three,four,five,six,seven,eight,nine,ten',
  'dawn,morning/am,noon/midday,afternoon/pm,evening,dusk,night',
  'early,mid/middle,late',
  'none/zero,very low,low/lo,medium/med/mid/middle/moderate/intermediate,high/hi,very high',
  'small,medium,large',
  'short,medium,long',
].map(stepsIn);
const CYCLES = [
  'jan/january,feb/february,mar/march,apr/april,may,jun/june,jul/july,aug/august,sep/sept/september,oct/october,nov/november,dec/december',
  'mon/monday,tue/tues/tuesday,wed/wednesday,thu/thur/thurs/thursday,fri/friday,sat/saturday,sun/sunday',
].map(stepsIn);

function stepsIn(sequence: string): string[][] {
  return sequence.split(',').map((step) => step.split('/'));
}

/** The one number in a label such as "0.5", "week 12" or "15 min"; NaN if it has none or several. */
function numberInLabel(label: string): number {
  const found = label.match(NUMBER);
  return found?.length === 1 ? Number(found[0].replace(',', '.')) : NaN;
}

/** The number in each label, if they differ in nothing else or are ISO dates. */
export function numbersInLabels(labels: readonly string[]): number[] | undefined {
  if (labels.every((label) => /^\d{4}-\d\d(-\d\d)?$/.test(label))) return labels.map(Date.parse);
  const numbers = labels.map(numberInLabel);
  const rests = new Set(labels.map((label) => label.replace(NUMBER, '').replace(/s$/, '')));
  return rests.size === 1 && !numbers.some(Number.isNaN) ? numbers : undefined;
}

/** Each label as lower-case words, without an ending that all share, such as "arm 1". */
function plainWords(labels: readonly string[]): string[] {
  const split = labels.map((label) =>
    label
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .replace(/(?<=[\p{L}\d])-|[_:()[\]]|(?<!\d)\.|\.(?!\d)/gu, ' ')
      .trim()
      .split(/\s+/),
  );
  while (split.every((words) => words.length > 1 && words.at(-1) === split[0].at(-1))) {
    if (UNITS.some(([, unit]) => unit.test(split[0].at(-1) ?? ''))) break;
    for (const words of split) words.pop();
  }
  return split.map((words) => words.join(' '));
}

/** When a label says that a value was taken. */
interface Moment {
  stage?: number;
  number: number;
  /** The minutes in its unit of time, if it has one. */
  unit?: number;
  /** Its other words. */
  rest: string;
}

function momentOf(words: string): Moment {
  const [stage, stageWords = ''] = STAGES.find(([, pattern]) => pattern.test(words)) ?? [];
  const number = numberInLabel(words);
  const [unit, unitWords = ''] = (!Number.isNaN(number) && UNITS.find(([, pattern]) => pattern.test(words))) || [];
  const rest = words.replace(stageWords, '').replace(unitWords, '').replace(NUMBER, '').trim();
  // "2 h before" is earlier than "1 h before".
  const isBefore = unit !== undefined && stage === BASELINE + 0.5;
  return { stage, number: isBefore ? -Math.abs(number) : number, unit, rest };
}

/** For each label its place in time, as a stage and a time within it; undefined if some label tells neither. */
function placesInTime(moments: Moment[]): [stage: number, time: number][] | undefined {
  const unstaged = moments.filter(({ stage }) => stage === undefined);
  const counted = unstaged.filter(({ unit, number }) => unit === undefined && number !== 0);
  const isUnderstood =
    unstaged.every(({ number }) => !Number.isNaN(number)) &&
    new Set(unstaged.map(({ rest }) => rest)).size <= 1 &&
    (counted.length === 0 || moments.every(({ unit }) => unit === undefined));
  if (!isUnderstood) return undefined;
  const timeOf = ({ number, unit = 1 }: Moment): number => (Number.isNaN(number) ? 0 : number * unit);
  // Beside "pre" and "post", a few months are a follow-up, and a few weeks are part of the treatment.
  const areLate = unstaged.every((each) => timeOf(each) >= MONTH_MINUTES);
  const hasAfter = moments.some(({ stage }) => stage === AFTER);
  return moments.map((each) => {
    const time = timeOf(each);
    if (each.stage === undefined) return [time < 0 ? BASELINE : areLate && hasAfter ? AFTER + 1 : DURING, time];
    return [time < 0 ? BASELINE : each.stage, time];
  });
}

/** Months or weekdays stay as they are if they go round once; otherwise they start after their widest gap. */
function placesInCycle(steps: number[], length: number): number[] {
  const from = (start: number): number[] => steps.map((step) => (step - start + length) % length);
  const asGiven = from(steps[0]);
  const sorted = steps.toSorted((a, b) => a - b);
  const gaps = sorted.map((step, i) => (step - (sorted.at(i - 1) as number) + length) % length);
  const goesRound = steps.length > 2 && asGiven.every((place, i) => i === 0 || place > asGiven[i - 1]);
  return goesRound ? asGiven : from(sorted[gaps.indexOf(Math.max(...gaps))]);
}

/** A number for each label that puts them in the order of their words; undefined where the words imply none. */
export function placesByWords(labels: readonly string[]): number[] | undefined {
  if (labels.length < 2 || numbersInLabels(labels)) return undefined;
  const words = plainWords(labels);
  for (const sequence of [...SEQUENCES, ...CYCLES]) {
    const steps = words.map((each) => sequence.findIndex((step) => step.includes(each)));
    if (!steps.includes(-1)) return CYCLES.includes(sequence) ? placesInCycle(steps, sequence.length) : steps;
  }
  const places = placesInTime(words.map(momentOf));
  if (!places || new Set(places.map(String)).size < labels.length) return undefined;
  const sorted = places.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return places.map((place) => sorted.indexOf(place));
}

/** The same items in the order of their labels' numbers or words, or else as they are. */
export function inOrderOfMeaning<Item>(items: readonly Item[], labelOf: (item: Item) => string): Item[] {
  const labels = items.map(labelOf);
  const places = numbersInLabels(labels) ?? placesByWords(labels);
  return [...items.keys()].sort((a, b) => (places ? places[a] - places[b] : 0)).map((at) => items[at]);
}

/** Where occasions in their order lie on an axis, if they rise and are in one unit. A baseline lies at 0. */
export function positionsOf(occasions: readonly string[]): { positions?: number[] } {
  const moments = plainWords(occasions).map(momentOf);
  const units = new Set(moments.flatMap(({ unit }) => unit ?? []));
  const positions = occasions.map((label, at) => {
    const isStart = at === 0 && units.size === 1 && moments[0].stage === BASELINE && Number.isNaN(moments[0].number);
    return isStart ? 0 : numberInLabel(label);
  });
  const rises = positions.every((position, i) => position > (positions[i - 1] ?? -Infinity));
  return rises && units.size <= 1 ? { positions } : {};
}
