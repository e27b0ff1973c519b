import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installInCodeServer } from '../../../scripts/editor/code-server';
import { chosenRelease } from '../../../scripts/editor/releases';
import { packageVsix } from '../../../scripts/editor/vsix';
import { root } from '../../../scripts/support/places';

const folder = join(root, '.cache', `installed-${chosenRelease().version}`);
const modified = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** An extensions folder with nothing in it but the packaged `.vsix`. It is made again after each build. */
export function installedExtensions(): string {
  const profile = { userData: join(folder, 'user'), extensions: join(folder, 'extensions') };
  const stamp = join(folder, 'stamp');
  const packaged = ['dist', 'media'].flatMap((name) =>
    readdirSync(join(root, name), { recursive: true, encoding: 'utf8' }).map((file) => join(root, name, file)),
  );
  if ([...packaged, join(root, 'package.json')].some((file) => modified(file) > modified(stamp))) {
    rmSync(folder, { recursive: true, force: true });
    installInCodeServer(packageVsix(), profile);
    writeFileSync(stamp, '');
  }
  return profile.extensions;
}
