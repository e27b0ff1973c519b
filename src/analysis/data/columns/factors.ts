import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { quotedList } from '../../../common/words';
import { keyOf, type ChosenColumns, type Context } from '../context';
import { crossing } from '../roles/patterns';
import type { CastColumn } from '../roles/profile';
import { groupingsOf, measurementsOf, nameOf } from '../roles/structure';
import { freeColumns } from './defaults';
import { doubtfulGroupings, refuseWithoutNumbers, withoutTwins } from './groups';

/** A time with more levels is an axis, not a factor, unless nothing else groups the rows. */
const FACTOR_TIMES = 6;
const OFFERED = 8;

function pairsAmong(columns: CastColumn[]): CastColumn[][] {
  return columns.flatMap((a, at) => columns.slice(at + 1).map((b) => [a, b]));
}

function isCrossed([a, b]: CastColumn[]): boolean {
  return crossing(a.levels(), b.levels()).cells === a.distinct() * b.distinct();
}

/** The file's one or two labels, or three that are fully crossed. With named covariates alone, there is no factor. */
export function chooseFactorColumns(context: Context): ChosenColumns {
  const { choice, needs } = context;
  if (choice.factors.length + choice.covariates.length > 0) return choice;
  const key = keyOf(needs, 'factors');
  const free = freeColumns(context);
  const groupings = withoutTwins(groupingsOf(free)).filter(({ role }) => role !== 'id');
  const likely = groupings.filter((each) => each.role === 'label' || each.distinct() <= FACTOR_TIMES);
  const found = likely.length > 0 ? likely : groupings;
  const isPlain = found.length <= 2 || (found.length === 3 && pairsAmong(found).every(isCrossed));
  if (found.length > 0 && isPlain && !needs.factors?.columns) return { ...choice, factors: found.map(({ j }) => j) };

  refuseWithoutNumbers(context, free);
  const answer =
    (set: string) =>
    (columns: CastColumn[]): Fix => ({ label: quotedList(columns.map(nameOf)), set: { [set]: columns.map(nameOf) } });
  const choose = { label: 'Choose others', set: {}, focus: key };
  if (found.length > 0) {
    const offered = found.slice(0, OFFERED);
    throw new InputError(`Several columns could be factors: ${quotedList(groupings.map(nameOf), 12)}.`, {
      keyAdvice: `Set ${key} to those that matter.`,
      key,
      question: 'Which factors should be tested?',
      fixes: [
        ...[...pairsAmong(offered).filter(isCrossed).slice(0, 4), ...offered.map((each) => [each])].map(answer(key)),
        choose,
      ],
    });
  }
  const measurements = measurementsOf(free);
  const spare = measurements.length > Number(choice.byDefault) ? measurements : [];
  const fixes = [
    ...doubtfulGroupings(free)
      .slice(0, OFFERED)
      .map((each) => answer(key)([each]))
      .map((fix) => ({ ...fix, label: `${fix.label}, as groups` })),
    ...spare
      .slice(0, OFFERED)
      .map((each) => answer(keyOf(needs, 'covariates'))([each]))
      .map((fix) => ({ ...fix, label: `${fix.label}, as a number` })),
  ];
  throw new InputError(`No column has 2 to 20 repeated labels to serve as a factor.`, {
    keyAdvice: `Set ${key} or ${keyOf(needs, 'covariates')} to the columns that may have an effect.`,
    key,
    ...(fixes.length > 0 && {
      question: 'Which column may have an effect on the others?',
      fixes: [...fixes, choose],
    }),
  });
}
