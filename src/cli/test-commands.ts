import type { Command } from 'commander';
import { catalog, runAnalysis } from '../analysis';
import type { TestDescriptor } from '../analysis/types';
import { renderText } from '../report';
import { commandLine } from '../report/command-line';
import { addFlags } from './flags';
import { fileNameOf, FULL_HELP, needsFigures, REPORT_HELP, writeReport } from './report-file';
import { addCommonFlags, print, printJson, runOptionsOf, standardInput, type CommonFlags } from './terminal';

export function exampleOf({ id, sample }: TestDescriptor): string {
  return commandLine({ test: id, file: sample.file, ...sample.keys }, catalog);
}

export function addTestCommand(program: Command, descriptor: TestDescriptor): void {
  const command = program
    .command(descriptor.id)
    .summary(descriptor.question.replace(/ \(.*\)$/, ''))
    .description(descriptor.about)
    .argument('<file>', 'A CSV or other text table; - reads standard input.')
    .addHelpText('after', () => `\nExample:\n  ${exampleOf(descriptor)}`);
  const keys = addFlags(command, descriptor.keys);
  addCommonFlags(command)
    .option('--full', FULL_HELP)
    .option('--report <file>', REPORT_HELP)
    .action(async (file: string, flags: CommonFlags) => {
      const options = { ...runOptionsOf(flags), figures: needsFigures(flags.report), standardInput };
      const outcome = await runAnalysis({ test: descriptor.id, file, ...keys }, options);
      if (flags.json) printJson(outcome.result);
      else print(renderText(outcome, fileNameOf(outcome), flags.full));
      if (flags.report) await writeReport(flags.report, outcome, file);
    });
}
