import type { Command } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isPlan, runAnalysis, runPlan, Session } from '../analysis';
import { parseAnalysisFile, refuseLargeAnalysisFile } from '../analysis/analysis-file';
import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { renderPlanText, renderText } from '../report';
import { fileNameOf, FULL_HELP, needsFigures, REPORT_HELP, writeReport } from './report-file';
import {
  addCommonFlags,
  complain,
  print,
  printJson,
  readStandardInput,
  runOptionsOf,
  standardInput,
  type CommonFlags,
} from './terminal';

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('Run the analyses and plans saved in a *.rankwise.json file.')
    .argument('<file>', 'One analysis or plan, or a list of them; - reads standard input.');
  addCommonFlags(command)
    .option('--full', FULL_HELP)
    .option('--report <file>', `${REPORT_HELP} A list gives name-1, name-2 and so on.`)
    .action(runFile);
}

async function runFile(file: string, flags: CommonFlags): Promise<void> {
  const { items, list } = parseAnalysisFile(
    file === '-' ? await readStandardInput(limits.analysisBytes.most) : readSaved(file),
  );
  const folder = dirname(file);
  const options = {
    ...runOptionsOf(flags),
    figures: needsFigures(flags.report),
    folder,
    session: new Session(),
    standardInput,
  };
  const runItem = async (item: unknown, number: number): Promise<[result: unknown, text: () => string]> => {
    if (isPlan(item)) {
      const result = runPlan(item, options);
      return [result, () => renderPlanText(result)];
    }
    const outcome = await runAnalysis(item, options);
    const report = list ? flags.report?.replace(/\.\w+$/, `-${number}$&`) : flags.report;
    if (report) await writeReport(report, outcome, resolve(folder, String(outcome.analysis.file)));
    return [outcome.result, () => renderText(outcome, fileNameOf(outcome), flags.full)];
  };

  const results: unknown[] = [];
  for (const [index, item] of items.entries()) {
    try {
      const [result, text] = await runItem(item, index + 1);
      results.push(result);
      if (!flags.json) print(`${index > 0 ? '\n' : ''}${text()}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      results.push({ error: error.message });
      complain(list ? `item ${index + 1}: ${error.message}` : error.message);
    }
  }
  if (flags.json) printJson(list ? results : results[0]);
}

function readSaved(file: string): Uint8Array {
  try {
    refuseLargeAnalysisFile(statSync(file).size);
    return readFileSync(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `The analysis file "${file}" ${code === 'ENOENT' ? 'does not exist' : `cannot be read: ${message}`}.`,
    );
  }
}
