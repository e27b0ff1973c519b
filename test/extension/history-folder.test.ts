import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { HistoryFolder } from '../../src/extension/history/folder';
import { historyLimits, parseVersion1 } from '../../src/extension/history/format';
import { scratchFolder } from '../cli/support';
import { numberedEntry, version1Text } from './first-release';

const base = scratchFolder();
const script = join(base, 'window.js');
buildSync({ entryPoints: [join(__dirname, 'history-window.ts')], outfile: script, bundle: true, platform: 'node' });

const range = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);
const entriesIn = async (storage: string) => (await new HistoryFolder(storage).read()).entries;
const idsIn = async (storage: string) => (await entriesIn(storage)).map(({ analysis }) => analysis.seed);

function newStorage(version1?: string) {
  const storage = mkdtempSync(join(base, 'storage-'));
  if (version1 !== undefined) writeFileSync(join(storage, 'history.json'), version1);
  return { storage, history: new HistoryFolder(storage) };
}

function openWindow(storage: string, first: number, count: number) {
  const child = spawn(process.execPath, [script, storage, `${first}`, `${count}`], { stdio: ['ignore', 'pipe', 2] });
  const kept: number[] = [];
  const lines = createInterface(child.stdout).on('line', (line) => kept.push(Number(line)));
  return { child, kept, lines, closed: once(child, 'close') };
}

test('three windows that import and write at once lose no entry', async () => {
  const { storage } = newStorage(version1Text);
  await Promise.all([0, 30, 60].map((first) => openWindow(storage, first, 30).closed));
  assert.deepEqual(await idsIn(storage), [...range(0, 90).reverse(), undefined, undefined, undefined]);
});

test('a window that is killed at any moment loses no entry, and damages none', async () => {
  const { storage, history } = newStorage(version1Text);
  const kept = [];
  for (const round of range(0, 8)) {
    const window = openWindow(storage, 20 * round, 20);
    await once(window.lines, 'line');
    await setTimeout(round);
    window.child.kill('SIGKILL');
    await window.closed;
    kept.push(...window.kept);
    const ids = await idsIn(storage);
    assert.deepEqual([kept.filter((id) => !ids.includes(id)), (await history.read()).faults], [[], []]);
    assert.equal(ids.filter((id) => id === undefined).length, 3);
  }
});

test('version 1 is imported once and left as it is, until the history is cleared', async () => {
  const { storage, history } = newStorage(version1Text);
  const [newest, ...older] = parseVersion1(version1Text).reverse();
  assert.deepEqual(await entriesIn(storage), [newest, ...older]);
  await history.forget([newest]);
  assert.deepEqual(await entriesIn(storage), older);
  assert.equal(readFileSync(join(storage, 'history.json'), 'utf8'), version1Text);
  await history.clear();
  assert.deepEqual([await entriesIn(storage), existsSync(join(storage, 'history.json'))], [[], false]);
});

test('a file that cannot be read is reported and left alone, and costs no other entry', async () => {
  const { storage, history } = newStorage('{"version":1,"entries":[{"uri"');
  mkdirSync(join(storage, 'history'));
  writeFileSync(join(storage, 'history', 'later.json'), '{"version":3}');
  await history.add(numberedEntry(1));
  const { entries, faults } = await history.read();
  assert.deepEqual(entries, [numberedEntry(1)]);
  assert.match(faults.map(({ message }) => message).join(), /history\.json.*damaged.*later\.json.*later release/);
  await history.clear();
  assert.ok(faults.every(({ path }) => existsSync(path)));
});

test('a failure to look is not taken for an empty history', async () => {
  const { storage, history } = newStorage();
  for (const name of ['history', 'history.json']) symlinkSync(name, join(storage, name));
  assert.equal((await history.read()).faults.length, 2);
});

test('a newer answer replaces the older, the oldest make room, and one too large pushes out none', async () => {
  const { storage, history } = newStorage();
  for (const id of range(0, historyLimits.entries + 2)) await history.add(numberedEntry(id));
  await history.add({ ...numberedEntry(5), time: numberedEntry(999).time });
  await history.add(numberedEntry(1000, historyLimits.entryBytes));
  const others = range(2, historyLimits.entries).filter((id) => id !== 5);
  assert.deepEqual(await idsIn(storage), [5, ...others.reverse()]);
  assert.equal(readdirSync(join(storage, 'history')).length, historyLimits.entries);
  for (const id of range(2000, 10)) await history.add(numberedEntry(id, 1e6));
  assert.deepEqual(await idsIn(storage), range(2002, 8).reverse());
});

test('entries move with their file', async () => {
  const { storage, history } = newStorage();
  const [moving, staying] = [numberedEntry(2), { ...numberedEntry(1), uri: 'file:///other.csv' }];
  for (const entry of [moving, staying]) await history.add(entry);
  await history.move((uri) => (uri === moving.uri ? 'file:///new.csv' : undefined));
  assert.deepEqual(await entriesIn(storage), [{ ...moving, uri: 'file:///new.csv' }, staying]);
});
