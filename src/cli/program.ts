import { Command } from 'commander';
import { version } from '../../package.json';
import { catalog } from '../analysis';
import { addPlanCommands, planExamples } from './plan-commands';
import { addRunCommand } from './run-command';
import { addSuggestCommand } from './suggest-command';
import { addTestCommand, exampleOf } from './test-commands';

/** Declaring every flag takes as long as a small test. So where the first word says what runs, only that is declared. */
export function buildProgram(firstWord?: string): Command {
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
  const named = catalog.tests.find(({ id }) => id === firstWord);
  if (named) addTestCommand(program, named);
  else if (firstWord === 'run') addRunCommand(program);
  else if (firstWord !== '--version') addEveryCommand(program);
  return program;
}

function addEveryCommand(program: Command): void {
  addSuggestCommand(program);
  for (const descriptor of catalog.tests) addTestCommand(program, descriptor);
  addRunCommand(program);
  addPlanCommands(program);
}
