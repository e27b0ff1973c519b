import { createHash } from 'node:crypto';
import type * as vscode from 'vscode';
import { hashLines } from '../data/line-hashes';
import { versionOf } from '../data/source';
import { statOf } from '../data/uris';
import type { Entry } from './format';

export function digestOfLines(hashes: Int32Array): string {
  return createHash('sha256').update(hashes).digest('base64').slice(0, 22);
}

const digests = new WeakMap<vscode.TextDocument, { version: number; digest: string }>();

async function digestOfDocument(document: vscode.TextDocument): Promise<string> {
  const { version } = document;
  const known = digests.get(document);
  if (known?.version === version) return known.digest;
  const digest = digestOfLines(await hashLines([Buffer.from(document.getText())]));
  digests.set(document, { version, digest });
  return digest;
}

/** Whether a document now holds other data than a result was found on. */
export async function isOutOfDate({ data, time }: Entry, document: vscode.TextDocument): Promise<boolean> {
  // A result of an earlier release knows only its time.
  if (!data) return document.isDirty || ((await statOf(document.uri))?.mtime ?? 0) > Date.parse(time);
  if (!document.isDirty && data.version === (await versionOf(document.uri))) return false;
  return data.digest !== (await digestOfDocument(document));
}
