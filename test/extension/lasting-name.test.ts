import assert from 'node:assert/strict';
import { posix, win32 } from 'node:path';
import { test } from 'node:test';
import { resolveName, lastingName, NoLastingName } from '../../src/extension/data/lasting-name';

function at(uri: string) {
  const [, scheme, authority = '', path, query = ''] = /^([\w-]+):(?:\/\/([^/]*))?([^?]*)(?:\?(.*))?$/.exec(uri);
  return { scheme, authority, path, query };
}

test('a name is relative where it can be, keeps its drive or server where not, and leads back to the data', () => {
  for (const [platform, from, data, name] of [
    [posix, 'file:///study/out', 'file:///study/a b.csv', '../a b.csv'],
    [posix, 'vscode-vfs://github/lab/study', 'vscode-vfs://github/lab/study/a.csv', 'a.csv'],
    [posix, 'vscode-vfs://github/lab/study', 'file:///data/a.csv', '/data/a.csv'],
    [win32, 'file:///c:/study', 'file:///c:/data/a.csv', '../data/a.csv'],
    [win32, 'file:///c:/study', 'file:///d:/data/a.csv', 'd:\\data\\a.csv'],
    [win32, 'file:///c:/study', 'file://lab/share/a.csv', '\\\\lab\\share\\a.csv'],
    [win32, 'file://lab/share/study', 'file://lab/share/a.csv', '../a.csv'],
    [win32, 'file://lab/mine/study', 'file://lab/share/a.csv', '\\\\lab\\share\\a.csv'],
    [win32, 'file://lab/share/study', 'file:///c:/a.csv', 'c:\\a.csv'],
  ]) {
    assert.equal(lastingName(at(data), { from: at(from), platform }), name);
    assert.deepEqual(resolveName(name, at(from), platform), at(data));
  }
});

test('data that no name would find again are refused, with the reason', () => {
  const from = at('file:///study');
  for (const [data, naming, reason] of [
    ['git:/study/a.csv?{"ref":"HEAD~1"}', { from }, /"git:"/],
    ['git:/study/a.csv?{"ref":"HEAD~1"}', { from: at('git:/study') }, /"git:"/],
    ['vscode-vfs://github/lab/a.csv', {}, /"vscode-vfs:"/],
    ['untitled:Untitled-1', { from }, /not been saved/],
    ['file:///extensions/rankwise/a.csv', { from, isSample: true }, /update/],
  ]) {
    assert.throws(
      () => lastingName(at(data), naming),
      (error) => error instanceof NoLastingName && reason.test(error.message),
    );
  }
});

test("an old revision of an analysis does not take its neighbour's path for a file", () => {
  assert.throws(() => resolveName('a.csv', at('git:/study?{"ref":"HEAD"}')), { name: 'InputError' });
});
