import { count } from '../../src/common/words';
import { agreement, centerSafeguards } from './centers';
import { coverage } from './coverage';
import { diagnostics } from './diagnostics';
import { levelAndPower, type Level } from './level-and-power';
import { percentage, REPLICATES, SAMPLES, SECOND_LOOK_SAMPLES, type Cell } from './measure';
import { adaptiveScore, oneOutlier } from './special-studies';

function missInWords({ name, level, secondLook }: Level): string {
  const again = `${count(SECOND_LOOK_SAMPLES)} new samples give ${percentage(secondLook())}%`;
  return `Outside 3.5% to 6.5% lies "${name}", at ${percentage(level)}%. There, ${again}.`;
}

export function validityPage(cell: Cell): string {
  const { text, levels } = levelAndPower(cell);
  const misses = levels.filter(({ level }) => level < 0.035 || level > 0.065);
  const held = levels.filter((each) => !misses.includes(each)).map(({ level }) => level);
  return `# Validity

How often the tests reject, how often the intervals cover, and how often the warnings fire, all in percent.
\`npm run study\` writes this page. Each figure comes from ${count(SAMPLES)} seeded samples, so a level has a standard error
of 0.5 points. The nominal level is 5%. "Rank" is the default rank test with a resampled p-value from ${REPLICATES} replicates;
the classical tests use their usual asymptotic p-value. A sample whose estimator fails is left out.

## Level and power

In ${held.length} of the ${levels.length} settings below, the rank test rejects ${percentage(Math.min(...held))}% to ${percentage(Math.max(...held))}% of true nulls.
${misses.map(missInWords).join('\n')}

The power of a test means little where its level is far above 5%.

${[text, oneOutlier(cell), adaptiveScore(cell), centerSafeguards(cell), agreement(cell), coverage(cell), diagnostics(cell)].join('\n\n')}
`;
}
