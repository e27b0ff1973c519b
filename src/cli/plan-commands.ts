import type { Command } from 'commander';
import { Readable } from 'node:stream';
import { catalog, runPlan, simulatedLines } from '../analysis';
import { seedKey } from '../analysis/calibration-keys';
import type { Field } from '../analysis/field-types';
import { planFields, simulationFields } from '../analysis/plans/fields';
import type { AnalysisKeys } from '../analysis/types';
import { flagName } from '../common/keys';
import { renderPlanText } from '../report';
import { addFlags } from './flags';
import { addCommonFlags, print, printJson, runOptionsOf, type CommonFlags } from './terminal';

export const planExamples = [
  'rankwise efficiency --problem shape --score vdw --density t:5 --k 2',
  'rankwise power sphericity --k 2 --density t:6 --shape "1,0;0,1.3" --n 500',
  'rankwise sample-size location --k 3 --density t:3 --center 0.3,0,0 --power 0.8',
  'rankwise simulate --k 2 --density t:3 --n 100',
];

export function addPlanCommands(program: Command): void {
  const efficiency = program
    .command('efficiency')
    .description('How many rows the classical test needs for each row of a rank test.');
  const keys = addFlags(efficiency, planFields.efficiency);
  addCommonFlags(efficiency).action((flags: CommonFlags) => report({ plan: 'efficiency', ...keys }, flags));

  addSimulation(program, 'power', 'The chance that a test rejects, by simulation.');
  addSimulation(program, 'sample-size', 'The rows that a test needs for a given power.');

  const simulate = program.command('simulate').description('Print a simulated sample as CSV.');
  const sample = addFlags(simulate, simulationFields);
  simulate.action(() => void Readable.from(simulatedLines(sample)).pipe(process.stdout));
}

/** Flags such as --center describe the population. A key of the analysis with the same name is --null-center. */
function addSimulation(program: Command, plan: 'power' | 'sample-size', description: string): void {
  const parent = program.command(plan).description(description);
  for (const { id, keys: descriptors, effect } of catalog.tests) {
    // A test that cannot be planned keeps a hidden command, which says why.
    const command = parent.command(id, { hidden: !effect }).description(`Plan the ${id} test.`);
    const keys = addFlags(command, planFields[plan]);
    const taken = (name: string): boolean => command.options.some((option) => option.long === flagName(name));
    const own = descriptors.filter(
      ({ name, section }) => (section !== 'data' || name === 'contrasts') && name !== seedKey.name,
    );
    const fields: Field[] = own.map((key) => (taken(key.name) ? { ...key, name: `null-${key.name}` } : key));
    const flagged = addFlags(command, fields);
    addCommonFlags(command).action((flags: CommonFlags) => {
      const analysis = Object.fromEntries(
        Object.entries(flagged).map(([name, value]) => [name.replace(/^null-/, ''), value]),
      );
      report({ plan, analysis: { test: id, ...analysis }, ...keys }, flags);
    });
  }
}

function report(plan: AnalysisKeys, flags: CommonFlags): void {
  const result = runPlan(plan, runOptionsOf(flags));
  if (flags.json) printJson(result);
  else print(renderPlanText(result));
}
