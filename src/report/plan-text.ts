import type { PlanResult, PowerResult } from '../analysis/types';
import { percent, plural } from '../common/words';
import { noteBlock, type Block } from './blocks';
import { blocksText } from './text';

function efficiencyBlocks(efficiency: number | null): Block[] {
  if (efficiency === null) return [{ kind: 'verdict', text: 'Efficiency: infinite' }];
  const ratio = efficiency.toFixed(3);
  return [
    { kind: 'verdict', text: `Efficiency: ${ratio}` },
    {
      kind: 'paragraph',
      text: `In large samples, the classical test needs ${ratio} times as many rows as the rank test for the same power.`,
    },
  ];
}

function simulationBlocks(result: PowerResult): Block[] {
  const { n, unit, groups } = result;
  const rows = plural(n, unit) + (groups ? ` in all, over ${groups} groups` : '');
  const power = percent(result.power);
  return [
    { kind: 'verdict', text: result.plan === 'power' ? `Power: ${power}` : `Sample size: ${rows}` },
    {
      kind: 'facts',
      facts: [
        ['Power', `${power} with ${rows} (standard error ${percent(result.standardError)})`],
        ['Simulation', `${plural(result.samples, 'sample')}, ${result.pValueMethod} p-values`],
      ],
    },
  ];
}

/** A plan's answer for a terminal. It ends with a line break. */
export function renderPlanText(result: PlanResult): string {
  const answer = result.plan === 'efficiency' ? efficiencyBlocks(result.efficiency) : simulationBlocks(result);
  return blocksText([...answer, ...result.notes.map(noteBlock)]);
}
