import type { Command } from 'commander';
import { catalog, fileSource, readingKeys, Session } from '../analysis';
import { printable } from '../report';
import { commandLine } from '../report/command-line';
import { shellOf, shells } from '../report/shells';
import { addFlags } from './flags';
import { print, printJson, runOptionsOf, standardInput, type CommonFlags } from './terminal';

const NOTHING_SUITS =
  'No question suits this file as it stands. "rankwise --help" lists the tests and what each asks.\n';

const shell = process.platform === 'win32' ? shells.windowsPowerShell : shellOf(process.env.SHELL ?? '');

export function addSuggestCommand(program: Command): void {
  const command = program
    .command('suggest')
    .summary('What Can I Ask?')
    .description(
      'List the questions that suit a file, best first, each with the command that answers it. No test is run.',
    )
    .argument('<file>', 'A data file; - reads standard input.');
  const keys = addFlags(command, readingKeys);
  command
    .option('--json', 'Print the questions and their analyses as JSON.')
    .action(async (file: string, flags: CommonFlags) => {
      const source = await (file === '-' ? standardInput() : fileSource(file));
      const suggestions = (await new Session().suggest(keys, source, runOptionsOf(flags))).map((suggestion) => {
        const { test, ...rest } = suggestion.analysis;
        const analysis = { test, file, ...rest };
        return { ...suggestion, analysis, command: commandLine(analysis, catalog, shell) };
      });
      if (flags.json) return printJson(suggestions);
      const entries = suggestions.map(({ question, detail, command: line }, at) =>
        [`${at + 1}. ${question}`, `   ${detail}.`, `   ${line}`].map((text) => `${printable(text)}\n`).join(''),
      );
      print(entries.join('\n') || NOTHING_SUITS);
    });
}
