import nodePath, { posix, type PlatformPath } from 'node:path';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';

/** The parts of a URI. This module needs no editor, so Windows paths can be tested anywhere. */
export interface UriParts {
  scheme: string;
  authority: string;
  path: string;
  query: string;
}

/** The data have no name that would lead to them again. A copy in a file of the user's would have one. */
export class NoLastingName extends InputError {}

export interface NamingOptions {
  /** The folder that the name will be read from. The name is relative to it where it can be, so a project can move. */
  from?: UriParts;
  /** The data are one of the extension's samples. */
  isSample?: boolean;
  platform?: PlatformPath;
}

/** The `file` of a saved analysis or a command: a name that will lead to these very data later, or a refusal. */
export function lastingName(data: UriParts, { from, isSample, platform = nodePath }: NamingOptions = {}): string {
  const refuse = (why: string): never => {
    throw new NoLastingName(`${quoted(posix.basename(data.path))} has no lasting name: ${why}.`);
  };
  if (isSample) refuse('it is a sample in the folder of Rankwise, which an update replaces');
  if (data.scheme === 'untitled') refuse('it has not been saved');
  // A query, as in a git: URI, picks other content than the path alone would.
  if (from && !data.query && !from.query && rootOf(from) === rootOf(data))
    return posix.relative(withoutDrive(from), withoutDrive(data));
  if (data.scheme !== 'file') refuse(`it comes from "${data.scheme}:", and the same path on disk may hold other data`);
  const path = data.authority ? `//${data.authority}${data.path}` : data.path;
  return platform.sep === '/' ? path : path.replace(/^\/(?=[a-z]:)/i, '').replaceAll('/', '\\');
}

/** The inverse of `lastingName`. A relative name may have been written on Windows. */
export function resolveName(name: string, from: UriParts, platform: PlatformPath = nodePath): UriParts {
  const slashed = name.replaceAll('\\', '/');
  if (!platform.isAbsolute(name)) {
    if (from.query)
      throw new InputError(`${quoted(name)} cannot be found from "${from.scheme}:". Open the analysis's own file.`);
    return { scheme: from.scheme, authority: from.authority, path: posix.join(from.path, slashed), query: '' };
  }
  if (platform.sep === '/') return { scheme: 'file', authority: '', path: name, query: '' };
  const [, authority = '', path] = /^(?:\/\/([^/]+))?(.*)$/s.exec(slashed) ?? [];
  return { scheme: 'file', authority, path: posix.join('/', path), query: '' };
}

const DRIVE = /^\/[a-z]:(?=\/|$)/i;

/** No relative path leads from one drive, or one share of a server, to another. */
function rootOf({ scheme, authority, path }: UriParts): string {
  const top = scheme === 'file' && authority ? path.split('/')[1] : DRIVE.exec(path)?.[0];
  return [scheme, authority, top].join().toLowerCase();
}

function withoutDrive({ path }: UriParts): string {
  return path.replace(DRIVE, '') || '/';
}
