import * as vscode from 'vscode';
import { catalog } from '../analysis/catalog';
import type { AnalysisKeys, Result, TestDescriptor } from '../analysis/types';
import { InputError } from '../common/input-error';
import { Cancelled } from '../common/monitor';
import { selectionIn } from './data/text-editor';
import { resolveFile, sampleUri, uriOfTab } from './data/uris';
import { commands, testCommand, triedKey } from './names';
import { alreadyShown, withoutLinks } from './notify';
import type { Invocation, Panels } from './panels/panels';

/** "What Can I Ask?", and one command for each test of the catalog. Each takes an optional URI and optional keys. */
export function registerTestCommands(panels: Panels): vscode.Disposable[] {
  const register = (id: string, answer: (invocation: Invocation) => Promise<unknown>): vscode.Disposable =>
    vscode.commands.registerCommand(id, async (...args: unknown[]) => {
      const invocation = await invocationOf(args, panels);
      // A person has the message in the panel. A script needs the error.
      return invocation && answer(invocation).catch(invocation.byScript ? rethrow : alreadyShown);
    });
  return [
    register(commands.suggest, (invocation) => panels.suggest(invocation)),
    ...catalog.tests.map(({ id }) =>
      register(testCommand(id), async (invocation) => {
        return (await panels.run({ ...invocation, analysis: { ...invocation.analysis, test: id } })).result;
      }),
    ),
  ];
}

async function invocationOf(args: unknown[], panels: Panels): Promise<Invocation | undefined> {
  const keys = args.find(isKeys);
  const { file, ...analysis } = keys ?? {};
  const named =
    args.find((arg) => arg instanceof vscode.Uri) ?? uriOfPath(args.find((arg) => typeof arg === 'string') ?? file);
  const uri = named ?? activeUri(panels) ?? (await askForFile());
  if (!uri) return undefined;
  // The explorer also passes the list of its selected files. It, and a script that names a file, mean the whole file.
  const wholeFile = args.some(Array.isArray) || (named && keys);
  return {
    uri,
    analysis,
    from: keys ? undefined : !named && panels.activeUri ? 'panel' : 'file',
    selection: wholeFile ? undefined : selectionIn(uri),
    byScript: keys !== undefined,
  };
}

/** The title bar passes `{ groupId }` where a script passes keys. */
function isKeys(arg: unknown): arg is AnalysisKeys {
  return (
    typeof arg === 'object' && arg !== null && !Array.isArray(arg) && !(arg instanceof vscode.Uri || 'groupId' in arg)
  );
}

/** A keybinding can hold no URI, so a path from the workspace's folder, or a URI as text, works too. */
function uriOfPath(path: unknown): vscode.Uri | undefined {
  if (typeof path !== 'string') return undefined;
  if (/^[a-z][\w+.-]+:/i.test(path)) return vscode.Uri.parse(path);
  return resolveFile(vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file('/'), path);
}

function activeUri(panels: Panels): vscode.Uri | undefined {
  const { activeTextEditor, tabGroups } = vscode.window;
  return panels.activeUri ?? activeTextEditor?.document.uri ?? uriOfTab(tabGroups.activeTabGroup.activeTab);
}

async function askForFile(): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title: 'Choose a Data File', openLabel: 'Test' }))?.[0];
}

function rethrow(error: unknown): never {
  if (error instanceof Cancelled) throw new vscode.CancellationError();
  // The editor shows a keybinding's error as a notification.
  throw error instanceof InputError
    ? new InputError(withoutLinks(error.message), { ...error.place, keyAdvice: undefined })
    : error;
}

/** Runs a test on its bundled sample. Without a test, it asks which. */
export async function trySample(panels: Panels, test?: string): Promise<Result | undefined> {
  const descriptor = catalog.tests.find(({ id }) => id === test) ?? (await askForSample());
  if (!descriptor) return undefined;
  const { file, keys } = descriptor.sample;
  void vscode.commands.executeCommand('setContext', triedKey(descriptor.id), true);
  const analysis = { ...keys, test: descriptor.id };
  return (await panels.run({ uri: sampleUri(file), analysis }).catch(alreadyShown))?.result;
}

async function askForSample(): Promise<TestDescriptor | undefined> {
  const items = catalog.tests.map((test) => ({ label: test.sample.title, detail: test.question, test }));
  return (await vscode.window.showQuickPick(items, { title: 'Try a Simulated Sample', matchOnDetail: true }))?.test;
}
