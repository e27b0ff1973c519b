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

function method(page: string): string {
  return `\`npm run study -- ${page}\` writes this page.

Unless a section says otherwise, each figure comes from ${count(SAMPLES)} seeded samples, so a level has a standard error of 0.5 points.
The nominal level is 5%, and a resampled p-value has ${REPLICATES} replicates. A sample whose estimator fails is left out.`;
}

function missInWords({ name, level, secondLook }: Level): string {
  const again = `${count(SECOND_LOOK_SAMPLES)} new samples give ${percentage(secondLook())}%`;
  return `Outside 3.5% to 6.5% lies "${name}", at ${percentage(level)}%. There, ${again}.`;
}

function levelPage(cell: Cell): string {
  const { text, levels } = levelAndPower(cell);
  const misses = levels.filter(({ level }) => level < 0.035 || level > 0.065);
  const held = levels.filter((each) => !misses.includes(each)).map(({ level }) => level);
  return `# Level and power

How often the papers' tests reject, in percent. ${method('level')}
"Rank" is the default rank test with a resampled p-value and no safeguard. The classical tests use their usual asymptotic p-value.

Other pages measure the [safeguards](safeguards.md), the [estimates and warnings](estimates.md) and the [tests of designs](designs.md).

## Standard settings

In ${held.length} of the ${levels.length} settings below, the rank test rejects ${percentage(Math.min(...held))}% to ${percentage(Math.max(...held))}% of true nulls.
${misses.map(missInWords).join('\n')}

The power of a test means little where its level is far above 5%.

${[text, oneOutlier(cell), adaptiveScore(cell)].join('\n\n')}
`;
}

function safeguardsPage(cell: Cell): string {
  return `# Outside the papers' range

How often the tests reject, in percent, on the data that [safeguards](../safeguards.md) and the \`auto\` p-value are for. ${method('safeguards')}
"Paper" is the paper's statistic with its large-sample p-value. "Default" has the safeguards and the \`auto\` p-value.

${[shapeSafeguards, standardized, correlations, centerSafeguards, skewedRepeats, seriesStudy].map((section) => section(cell)).join('\n\n')}
`;
}

function estimatesPage(cell: Cell): string {
  return `# Estimates and warnings

How often the intervals agree with their test and cover the truth, and how often the warnings fire, in percent. ${method('estimates')}

${[agreement, coverage, diagnostics].map((section) => section(cell)).join('\n\n')}
`;
}

function designsPage(cell: Cell): string {
  return `# Level and power of the tests of designs

How often \`effects\`, \`repeated\` and \`independence\` reject, in percent. ${method('designs')}

${designStudies(cell)}
`;
}

function modelsPage(cell: Cell): string {
  return `# Clusters, spreads and intervals of a model

How the tests and intervals of [factors and covariates](../effects.md) behave, in percent. The same code serves \`groups\` with a cluster, and \`repeated\` in general. ${method('models')}

${modelStudies(cell)}
`;
}

function largeEffectsPage(cell: Cell): string {
  return `# Power against large effects

How often each test, with its defaults, finds an effect that anyone would see in a plot, in percent. \`npm run study -- large-effects\` writes this page.

The power should never fall as the effect grows, and should end at 90% or more. Where there are too few rows for that, the verdict should be \`inconclusive\`.
So the last column, which counts the verdict "no evidence" at the largest effect, should stay at 10% or less.

The noise is Gaussian. The largest effect has ${LARGEST_EFFECT_SAMPLES} seeded samples and the others ${LARGE_EFFECT_SAMPLES}, so a figure may be off by 10 points or more: the table is meant to show gross failures.
A resampled p-value has ${LARGE_EFFECT_REPLICATES} replicates, or ${TINY_REPLICATES} where it flips or shuffles ${TINY_SIZE} rows or fewer. For \`repeated\`, n counts the subjects.
An effect is a shift, a slope or the predictable part of a series, in standard deviations (SD) of the noise. Where one column is wider, its SD is that of the null times 1 plus the effect.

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
