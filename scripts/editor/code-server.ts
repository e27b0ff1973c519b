import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../support/run';
import { codeServerCommand } from './install-code-server';
import { chosenRelease } from './releases';

/** The folders of one editor, so that it never touches the user's own. */
export interface Profile {
  userData: string;
  extensions: string;
}

export interface CodeServer {
  url: string;
  password: string;
  stop(): Promise<void>;
}

// An empty gallery keeps the editor off the network.
const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };

/** Profile folders as the flags that desktop VS Code and code-server both take. */
export function profileFlags({ userData, extensions }: Profile): string[] {
  return ['--user-data-dir', userData, '--extensions-dir', extensions];
}

function commandFor(profile: Profile, password: string): string[] {
  const config = join(profile.userData, 'config.yaml');
  mkdirSync(profile.userData, { recursive: true });
  // Given a plain password, code-server runs Argon2 on every request, which adds a second to each panel.
  const hash = createHash('sha256').update(password).digest('hex');
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\nhashed-password: "${hash}"\n`, { mode: 0o600 });
  return [...codeServerCommand(chosenRelease()), '--config', config, ...profileFlags(profile)];
}

export function installInCodeServer(vsix: string, profile: Profile): void {
  const [node, ...args] = commandFor(profile, newPassword());
  run(node, [...args, '--install-extension', vsix, '--force'], { env });
}

/** Starts code-server on a free loopback port, behind a new password. */
export async function startCodeServer(profile: Profile, flags: string[] = []): Promise<CodeServer> {
  const password = newPassword();
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const socket = ['--session-socket', join(profile.userData, 'ipc')];
  const [node, ...args] = commandFor(profile, password);
  const server = spawn(node, [...args, ...quiet, ...socket, ...flags], { env });
  const ended = once(server, 'exit');
  const kill = (): boolean => server.kill();
  process.once('exit', kill);
  let log = '';
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      log += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    ended.then(() => reject(new Error(`code-server did not start:\n${log}`)), reject);
  });
  const stop = async (): Promise<void> => {
    process.off('exit', kill);
    kill();
    await ended;
    // Its extension hosts outlive it for a moment, and hold these pipes.
    server.stdout.destroy();
    server.stderr.destroy();
  };
  return { url, password, stop };
}

function newPassword(): string {
  return randomBytes(12).toString('hex');
}
