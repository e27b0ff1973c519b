import * as vscode from 'vscode';
import { catalog } from '../analysis/catalog';
import type { Result, TestDescriptor } from '../analysis/types';
import { sampleUri } from './data/sample-files';
import { descriptorOf } from './descriptors';
import { triedKey } from './names';
import { alreadyShown } from './notify';
import type { Panels } from './panels/panels';

/** Runs a test on its bundled sample. Without a test, it asks which. */
export async function trySample(panels: Panels, test?: string): Promise<Result | undefined> {
  const descriptor = descriptorOf(test) ?? (await askForSample());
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
