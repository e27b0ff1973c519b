// Runs editor tests, by default the host suite, on the oldest and the newest release of code-server.
import { spawnSync } from 'node:child_process';

const paths = process.argv.length > 2 ? process.argv.slice(2) : ['test/editor/host.test.ts'];
const failed = ['oldest', 'newest'].filter((release) => {
  const env = { ...process.env, RANKWISE_EDITOR: 'code-server', RANKWISE_CODE_SERVER: release };
  const args = ['--import', 'tsx', 'scripts/test.ts', ...paths];
  return spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status !== 0;
});
if (failed.length > 0) console.error(`The tests failed on the ${failed.join(' and the ')} release.`);
process.exitCode = failed.length > 0 ? 1 : 0;
