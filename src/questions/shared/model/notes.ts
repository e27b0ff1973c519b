import { limits } from '../../../common/limits';
import type { Fix } from '../../../common/note';
import { count, listed, percent, plural, quoted } from '../../../common/words';
import type { ChangedTerm, ModelFinding } from '../../../engine/tests/shared/model-findings';
import type { NoteEntries } from '../notes/entry';
import { columnsThat } from '../wording';
import { writtenTerm } from './refusals';
import { effectInWords, pInWords } from './verdict';

type IgnoredUnit = Extract<ModelFinding, { code: 'ignored-unit' }>;

const names = (some: string[]): string => listed(some.map(quoted), 'and', 4);
const interactions = (terms: string[]): string => `The interaction${terms.length > 1 ? 's' : ''} ${names(terms)}`;

/** What another analysis says of a term, as it would follow "Allowing for that,". */
function reversal({ term, pValue, found }: ChangedTerm): string {
  return `there is ${found ? '' : 'no '}evidence of ${effectInWords(term)} (${pInWords(pValue)})`;
}

function unitRemedy({ columns, asFactor }: IgnoredUnit): Fix {
  if (!asFactor) {
    const set = { cluster: columns.length === 1 ? columns[0] : columns, pValue: null };
    return { label: `Group the rows by ${names(columns)}`, set };
  }
  const set = { test: 'effects', factors: asFactor.factors, terms: asFactor.terms.map(writtenTerm) };
  return { label: `Allow for ${names(columns)}`, set };
}

export const modelEntries: NoteEntries<ModelFinding> = {
  'ignored-unit': {
    meaning: 'Rows that share an unused label, such as a plot or a subject, resemble each other.',
    harm: 'wrong-answer',
    fact: ({ columns, count: units, likeness, nested, asFactor, other }) => {
      const alike = `Rows with the same ${names(columns)} resemble each other, which accounts for ${percent(likeness, 0)} of the variation that the analysis leaves unexplained.`;
      const harm = asFactor
        ? 'This analysis leaves it out.'
        : nested
          ? `This analysis counts every row as independent, though there are only ${count(units)} such units, so its p-values and intervals may be far too small.`
          : 'This analysis counts every row as independent, so its p-values and intervals may be far off.';
      return `${alike} ${harm}${other ? ` Allowing for it, ${reversal(other)}.` : ''}`;
    },
    keyAdvice: ({ columns, asFactor }) => (asFactor ? undefined : `Set "cluster" to ${names(columns)}.`),
    remedies: (finding) => [unitRemedy(finding)],
    verdict: ({ columns }) =>
      `The answer depends on whether ${names(columns)} ${columns.length > 1 ? 'are' : 'is'} allowed for.`,
  },
  'curved-covariate': {
    meaning: 'A covariate acts along a curve, and the model gives it a straight line.',
    harm: 'wrong-answer',
    fact: ({ covariates, changed }) =>
      `${columnsThat(covariates, 'acts', 'act')} along a curve, and this analysis assumes a straight line. The slope is then only an average, and any other term may gain or lose an effect by it.${changed ? ` Allowing for the curve, ${reversal(changed)}.` : ''}`,
    keyAdvice: ({ covariates }) => `List ${names(covariates)} in "curves".`,
    remedies: ({ covariates, curves }) => [
      { label: `Fit a curve to ${names(covariates)}`, set: { curves: [...curves, ...covariates] } },
    ],
    verdict: ({ covariates }) => `The answer depends on whether the curve in ${names(covariates)} is allowed for.`,
  },
  'unequal-slopes': {
    meaning: "The model gives a covariate one slope, and the groups' slopes differ.",
    harm: 'wrong-answer',
    fact: ({ product: { factors, covariates } }) =>
      `The slope on ${names(covariates)} differs between the levels of ${names(factors)}, and this analysis assumes one slope. The difference between those levels then depends on ${names(covariates)}, and what is given is an average.`,
    keyAdvice: ({ product }) => `Add ${quoted(product.name)} to "terms".`,
    remedies: ({ product, terms }) => [
      { label: `Fit a slope for each ${names(product.factors)}`, set: { terms: [...terms, product].map(writtenTerm) } },
    ],
  },
  'interactions-past-limit': {
    meaning: 'An interaction was not tested, because the model would pass its limit on degrees of freedom.',
    harm: 'wrong-answer',
    fact: ({ terms }) =>
      `${interactions(terms)} would take the model past its limit of ${limits.designColumns.most} degrees of freedom, and ${terms.length > 1 ? 'were' : 'was'} not tested. An effect that shows only in some combinations of levels would be missed.`,
    advice: 'Merge some levels, or test a part of them at a time.',
    remedies: () => [{ label: 'Pick some levels', set: {}, focus: 'where' }],
    verdict: ({ terms }) =>
      `No term shows an effect by itself, but ${names(terms)} ${terms.length > 1 ? 'have' : 'has'} too many combinations of levels to be tested.`,
  },
  'untested-interactions': {
    meaning: 'An interaction was not tested, because too many combinations of its levels have few rows or none.',
    harm: 'none',
    fact: ({ terms }) =>
      `${interactions(terms)} cannot be tested: too many combinations of levels have few rows or none. The effects are taken to add up.`,
  },
  'fewer-df': {
    meaning: 'A term lost degrees of freedom, to empty cells or to the other terms.',
    harm: 'none',
    fact: ({ term, df, nominal, emptyCells }) => {
      const empty = listed(
        emptyCells.map((levels) => levels.map(quoted).join(' with ')),
        'or',
        3,
      );
      const cause = empty
        ? `The interaction ${quoted(term)} has no rows for ${empty}`
        : `The other terms account for part of ${quoted(term)}`;
      return `${cause}, so it is tested on ${plural(df, 'degree')} of freedom for each column, not ${count(nominal)}.`;
    },
  },
  'additive-estimates': {
    meaning: "A factor's centres leave out an interaction, because they would reach into its empty cells.",
    harm: 'none',
    fact: ({ factors }) =>
      `The centres and differences of ${names(factors)} would average over combinations that have no rows, so they come from a fit without the interactions that have such gaps.`,
  },
  'least-squares-fit': {
    meaning: 'No robust fit exists, so the residuals of least squares were ranked.',
    harm: 'none',
    fact: ({ terms }) =>
      `With so many equal values, or so few rows for each level, no robust fit exists. The test of ${names(terms)} ranks the residuals of least squares, so outliers can cost it power.`,
  },
  'few-wide-rows': {
    meaning: 'A finding rests on five or fewer widely spread rows, and only their ranks support it.',
    harm: 'wrong-answer',
    fact: ({ changed }) =>
      `The finding rests on a handful of rows that spread widely. So few often fall on one side by chance, which misleads a test of ranks. Judged by the values themselves, ${reversal(changed)}.`,
    advice: 'Only more rows in the smallest group can settle it.',
    verdict: 'A widely spread group has too few rows to tell.',
  },
  'assumed-spreads': {
    code: 'unequal-spreads',
    meaning: 'An effect is found only if the groups spread equally, and one is too small to show whether they do.',
    harm: 'wrong-answer',
    fact: ({ rows, other }) =>
      `The finding rests on the groups spreading equally, which a group of ${plural(rows, 'row')} is too small to confirm. If each is judged by its own spread, ${reversal(other)}.`,
  },
  'rare-outcome': {
    meaning: 'A column nearly always has one value, and some cells are too small to show how often it does not.',
    harm: 'wrong-answer',
    onlyFalseAlarms: true,
    fact: ({ column }) =>
      `${quoted(column)} has one value in most rows, and the smallest cells can expect only a few exceptions. Their spread is then poorly known, so the p-values may be too small.`,
  },
  'unanimous-clusters': {
    meaning: 'Every cluster shows exactly the same effect, so its variation cannot be measured.',
    harm: 'inexact',
    fact: ({ terms }) =>
      `The effect of ${names(terms)} is exactly the same throughout the data, which cannot show how much it varies. Its p-value is the chance that so many clusters agree, and an interval of no width says nothing of its precision.`,
    verdict: 'The clusters all agree, but they are too few to tell.',
  },
  'far-covariate': {
    meaning: 'One row lies so far out in a covariate that it decides the slope.',
    harm: 'wrong-answer',
    fact: ({ covariate }) =>
      `One row lies so far out in ${quoted(covariate)} that it decides the slope almost alone, which can hide an effect.`,
    advice: 'Check that value.',
  },
  'few-clusters': {
    meaning: 'There are fewer than four clusters.',
    harm: 'wrong-answer',
    fact: ({ cluster, count: units }) =>
      `${quoted(cluster)} has only ${plural(units, 'cluster')}. The clustered test needs about four, and with fewer it can miss even a large effect.`,
    advice: 'A block with so few levels can be a factor instead.',
    verdict: 'There are too few clusters to tell.',
  },
  'lone-clusters': {
    meaning: 'A part of a term rests on a single cluster, whose variation the test cannot see.',
    harm: 'inexact',
    fact: ({ terms }) =>
      `Some levels of ${names(terms)} are seen in only one cluster. The test cannot tell how much such a level varies, so its p-value may be too small.`,
  },
};
