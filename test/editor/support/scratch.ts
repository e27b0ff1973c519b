import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

export interface ScratchOptions {
  /** Files to write into the workspace, by name. */
  files?: Record<string, string | Uint8Array>;
  /** Paths of files to copy into it. */
  copy?: string[];
  settings?: Record<string, unknown>;
}

/** Nothing pops up, moves or saves by itself. */
const calm = {
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'workbench.colorTheme': 'Default Light Modern',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'json.schemaDownload.enable': false,
};

/** A workspace and a user's profile in a temporary folder. */
export function makeScratch({ files = {}, copy = [], settings = {} }: ScratchOptions = {}) {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'rankwise-')));
  const folder = join(base, 'study');
  const userData = join(base, 'user');
  const write = (path: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  };
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) write(join(folder, name), content);
  for (const path of copy) copyFileSync(path, join(folder, basename(path)));
  write(join(userData, 'User', 'settings.json'), JSON.stringify({ ...calm, ...settings }));
  return { base, folder, userData, remove: () => rmSync(base, { recursive: true, force: true, maxRetries: 10 }) };
}
