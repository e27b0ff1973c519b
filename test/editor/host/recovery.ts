import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { csv, randomRows } from '../support/data';
import { until } from '../support/until';
import { panelOf, workers } from './spies';
import { assertResultOf, execute, file } from './workspace';

const rows = randomRows(3000, 3);
const quick = { test: 'location', pValue: 'asymptotic' };
/** It takes minutes, so a case ends only if it is stopped. */
const endless = { test: 'sphericity', pValue: 'resampled', replicates: 1e6 };
const isProvisional = ({ outcome }) => outcome.provisional;

async function busyPanel(name: string) {
  await until(() => workers.size === 0);
  let command;
  const panel = await panelOf(() => {
    command = execute('rankwise.sphericity', file(name, csv(rows)), endless).then(undefined, (error) => error);
  });
  await panel.next('outcome', isProvisional);
  panel.forget();
  return { panel, command };
}

export const recoveryCases = {
  async 'Cancel stops a long run, and the panel goes on'() {
    const { panel, command } = await busyPanel('cancel.csv');
    await panel.next('progress');
    await panel.say({ type: 'cancel' });
    await panel.next('cancelled');
    assert.equal((await command).name, 'Canceled');
    await panel.say({ type: 'run', edit: 1, analysis: quick });
    await assertResultOf((await panel.next('outcome')).outcome.result, rows, quick);
  },

  async 'closing the panel in mid-run leaves no worker'() {
    const { panel, command } = await busyPanel('close.csv');
    assert.equal(workers.size, 1);
    panel.view.dispose();
    assert.equal((await command).name, 'Canceled');
    await until(() => workers.size === 0);
  },

  async 'a worker killed in mid-run is replaced; killed again, the panel says so and goes on'() {
    const { panel, command } = await busyPanel('kill.csv');
    await [...workers][0].terminate();
    await panel.next('outcome', isProvisional);
    await [...workers][0].terminate();
    assert.match((await panel.next('problem')).problem.message, /worker thread stopped/);
    assert.match((await command).message, /worker thread stopped/);
    await panel.say({ type: 'run', edit: 1, analysis: quick });
    await assertResultOf((await panel.next('outcome')).outcome.result, rows, quick);
    assert.equal(workers.size, 1);
  },

  async 'a deleted file gets a message, and the panel works when it is back'() {
    const uri = file('deleted.csv', csv(rows));
    const panel = await panelOf(() => execute('rankwise.location', uri, quick));
    rmSync(uri.fsPath);
    await panel.say({ type: 'run', edit: 1, analysis: quick });
    assert.match((await panel.next('problem')).problem.message, /deleted\.csv/);
    panel.forget();
    file('deleted.csv', csv(rows.slice(100)));
    await panel.say({ type: 'run', edit: 2, analysis: quick });
    await assertResultOf((await panel.next('outcome')).outcome.result, rows.slice(100), quick);
  },

  async 'after fifty edits, every answer belongs to its own edit, and the last one stands'() {
    const { panel } = await busyPanel('edits.csv');
    const analysis = (edit: number) => ({ ...quick, center: [edit / 100, 0.2, 0.2] });
    for (let edit = 1; edit <= 50; edit++) {
      void panel.say({ type: 'run', edit, analysis: analysis(edit) });
      await new Promise((resolve) => setTimeout(resolve, edit % 20));
    }
    await panel.next('comparison', ({ edit }) => edit === 50);
    const answers = panel.sent.filter(({ type }) => type === 'outcome');
    for (const { edit, outcome } of answers) assert.deepEqual(outcome.analysis.center, analysis(edit).center);
    await assertResultOf(answers.at(-1).outcome.result, rows, analysis(50));
    await until(() => workers.size === 1);
  },
};
