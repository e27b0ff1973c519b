import { join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { installFromDebian } from '../support/debian';
import { root } from '../support/places';
import { findOnPath, isExecutable, node } from '../support/run';

/** Starts headless Chromium. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: browserPath(), args: ['--disable-quic', '--disable-gpu'] });
}

/** The user's Chromium, Chrome or Edge; else, for root, Debian's package; else Playwright's download. */
export function browserPath(): string {
  const failures: string[] = [];
  for (const install of [() => installFromDebian('chromium'), downloadChromium]) {
    if (installedBrowser()) break;
    try {
      install();
    } catch (error) {
      failures.push(String(error));
    }
  }
  const path = installedBrowser();
  if (path) return path;
  throw new Error([...failures, 'No browser: install Chromium or Chrome, or set RANKWISE_BROWSER.'].join('\n'));
}

function installedBrowser(): string | undefined {
  return (
    process.env.RANKWISE_BROWSER ??
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge') ??
    [chromium.executablePath()].find(isExecutable)
  );
}

function downloadChromium(): void {
  console.error('Downloading Chromium …');
  const cli = join(root, 'node_modules', 'playwright-core', 'cli.js');
  node([cli, 'install', '--no-shell', 'chromium']);
}
