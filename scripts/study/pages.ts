import { count } from '../../src/common/words';
import { agreement, centerSafeguards } from './centers';
import { coverage } from './coverage';
import { designStudies } from './designs';
import { diagnostics } from './diagnostics';
import {
  LARGE_EFFECT_REPLICATES,
  LARGE_EFFECT_SAMPLES,
  LARGEST_EFFECT_SAMPLES,
  largeEffects,
  TINY_REPLICATES,
  TINY_SIZE,
} from './large-effects';
import { levelAndPower, type Level } from './level-and-power';
import { percentage, REPLICATES, SAMPLES, SECOND_LOOK_SAMPLES, type Cell } from './measure';
import { modelStudies } from './models';
import { skewedRepeats } from './repeated';
import { seriesStudy } from './series';
import { correlations, shapeSafeguards, standardized } from './shapes';
import { adaptiveScore, oneOutlier } from './special-studies';

/** Every page but that of the level leaves the method to it. */
function method(page: string): string {
  return `The figures are percentages, measured by [the study's method](level.md#method) with \`npm run study -- ${page}\`.`;
}

function missInWords({ name, level, secondLook }: Level): string {
  const again = `${count(SECOND_LOOK_SAMPLES)} new samples give ${percentage(secondLook())}%`;
  return `In "${name}" it rejects ${percentage(level)}%, and there ${again}.`;
}

function levelPage(cell: Cell): string {
  const { text, levels } = levelAndPower(cell);
  const misses = levels.filter(({ level }) => level < 0.035 || level > 0.065);
  const held = levels.filter((each) => !misses.includes(each)).map(({ level }) => level);
  return `# Level and power

A test's _level_ is how often it finds an effect that is not there, which should be 5% of the time. Its _power_ is how often it finds an effect that is there. This page measures both for the published tests, with a resampled p-value and no safeguard. The classical tests use their usual asymptotic p-value.

## Method

Unless a section says otherwise, each figure is a percentage of ${count(SAMPLES)} seeded samples, so a level has a standard error of 0.5 points. A resampled p-value has ${REPLICATES} replicates, and a sample whose estimator fails is left out. The tails t:3 are heavy, and Cauchy tails are extreme.

\`npm run study -- level\` writes this page. The settings are defined in \`scripts/study\`, and every figure behind a range is in \`scripts/study/figures\`.

## Level

In ${held.length} of ${levels.length} cases, the rank test rejects ${percentage(Math.min(...held))}% to ${percentage(Math.max(...held))}% of true nulls. ${misses.map(missInWords).join(' ')}

${[text, oneOutlier(cell), adaptiveScore(cell)].join('\n\n')}
`;
}

function safeguardsPage(cell: Cell): string {
  return `# Outside the papers' range

This page shows how often the tests reject on the difficult data that the [safeguards](../safeguards.md) are for. ${method('safeguards')}
"Paper" is the published statistic with its large-sample p-value, and "Default" is what Rankwise runs.

${[shapeSafeguards, standardized, correlations, centerSafeguards, skewedRepeats, seriesStudy].map((section) => section(cell)).join('\n\n')}
`;
}

function estimatesPage(cell: Cell): string {
  return `# Estimates and warnings

This page shows how often the intervals agree with their test and hold the truth, and how often the warnings appear. ${method('estimates')}

${[agreement, coverage, diagnostics].map((section) => section(cell)).join('\n\n')}
`;
}

function designsPage(cell: Cell): string {
  return `# Level and power of the tests of designs

This page shows how often \`effects\`, \`repeated\` and \`independence\` reject. ${method('designs')}

${designStudies(cell)}
`;
}

function modelsPage(cell: Cell): string {
  return `# Clusters, spreads and intervals of a model

This page measures the tests and intervals of [factors and covariates](../effects.md), which also serve \`groups\` with a cluster and the larger designs of \`repeated\`. ${method('models')}

${modelStudies(cell)}
`;
}

function largeEffectsPage(cell: Cell): string {
  return `# Power against large effects

An effect that anyone would see in a plot should be found. Where the rows are too few for that, the verdict should be \`inconclusive\`, and seldom "no evidence".

Each test ran with its defaults on Gaussian noise, from the fewest rows that it accepts. An effect is a shift, a slope, an added spread or the predictable part of a series, in standard deviations (SD) of the noise. The largest effect has ${LARGEST_EFFECT_SAMPLES} seeded samples and the others ${LARGE_EFFECT_SAMPLES}, so a figure may be off by 10 points or more. A resampled p-value has ${LARGE_EFFECT_REPLICATES} replicates, or ${TINY_REPLICATES} where it flips or shuffles ${TINY_SIZE} rows or fewer. \`npm run study -- large-effects\` writes this page, and every figure is in \`scripts/study/figures\`.

${largeEffects(cell)}
`;
}

/** Each is written to `docs/validity`, under its name. */
export const pages: Record<string, (cell: Cell) => string> = {
  safeguards: safeguardsPage,
  designs: designsPage,
  models: modelsPage,
  estimates: estimatesPage,
  level: levelPage,
  'large-effects': largeEffectsPage,
};
