import { Command } from 'commander';
import { version } from '../../package.json';
import { catalog } from '../analysis';
import { addPlanCommands, planExamples } from './plan-commands';
import { addRunCommand } from './run-command';
import { addSuggestCommand } from './suggest-command';
import { addTestCommand, exampleOf } from './test-commands';

export function buildProgram(): Command {
  const examples = (): string[] => [
    'rankwise suggest data.csv',
    ...catalog.tests.map(exampleOf),
    'rankwise run analyses.rankwise.json --json',
    ...planExamples,
  ];
  const program = new Command('rankwise')
    .description('Rank-based multivariate tests that stay valid on heavy tails and outliers.')
    .version(version)
    .exitOverride()
    .addHelpText(
      'after',
      () => `\nExamples:\n  ${examples().join('\n  ')}\n\n"rankwise COMMAND --help" lists the flags of a command.`,
    );
  addSuggestCommand(program);
  for (const descriptor of catalog.tests) addTestCommand(program, descriptor);
  addRunCommand(program);
  addPlanCommands(program);
  return program;
}
