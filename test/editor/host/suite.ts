// Runs inside the extension host, where Node's test runner cannot. ../host.test.ts reports what it finds.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { commandCases } from './commands';
import { documentCases } from './documents';
import { formatCases } from './formats';
import { hoverCases } from './hover';
import { nameCases } from './names';
import { recoveryCases } from './recovery';
import { savedCases } from './saved';
import { selectionCases } from './selections';
import { closeEverything, folder } from './workspace';

const cases = {
  ...commandCases,
  ...selectionCases,
  ...documentCases,
  ...recoveryCases,
  ...hoverCases,
  ...savedCases,
  ...nameCases,
  ...formatCases,
};

const wanted = new RegExp(process.env.RANKWISE_CASES ?? '');

async function hang() {
  await setTimeout(120_000, undefined, { ref: false });
  throw new Error('The case never ended.');
}

export async function run() {
  const reports = [];
  for (const [name, check] of Object.entries(cases).filter(([name]) => wanted.test(name))) {
    const began = Date.now();
    const failure = await Promise.race([check(), hang()]).then(
      () => undefined,
      (error) => String(error?.stack ?? error),
    );
    reports.push({ name, failure, seconds: (Date.now() - began) / 1000 });
    await closeEverything();
  }
  writeFileSync(join(folder, '..', 'reports.json'), JSON.stringify(reports));
}
