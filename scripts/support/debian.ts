import { findOnPath, run } from './run';

/** Installs these packages, where the user is root on a system with apt. Elsewhere it does nothing. */
export function installFromDebian(...packages: string[]): void {
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) return;
  console.error(`Installing Debian's ${packages.join(', ')} …`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update'], { env });
  run('apt-get', ['install', '--yes', '-o', 'DPkg::Lock::Timeout=300', ...packages], { env });
}
