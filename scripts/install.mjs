// Installs the development packages if any is missing or not the locked version. It may import none of them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
const isInstalled = Object.keys(packages[''].devDependencies).every((name) => {
  const manifest = `node_modules/${name}/package.json`;
  const locked = packages[`node_modules/${name}`].version;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === locked;
});

// No package needs its install script, and without them no compiler is needed.
if (!isInstalled)
  execSync('npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
