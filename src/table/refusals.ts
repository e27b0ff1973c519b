import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { Cancelled } from '../common/monitor';
import { count, quoted } from '../common/words';
import type { ByteSource } from './source';

/** Any file may unpack to this much, however small it is. */
export const FREELY_UNPACKED = 2 ** 25;

export function fileError(name: string, fault: string): InputError {
  return new InputError(`${quoted(name)} ${fault}`, { key: 'file' });
}

/** `what` is the kind of file, such as "a Parquet file". */
export function damagedFile(name: string, what: string): InputError {
  const remedy = 'If it is being saved or copied, wait until that ends. Otherwise save it again.';
  return fileError(name, `is ${what} that is truncated or damaged. ${remedy}`);
}

/** For a `catch` around a library, which reports bad bytes with exceptions of any type. */
export function refuseAsDamaged(error: unknown, name: string, what: string): never {
  throw error instanceof InputError || error instanceof Cancelled ? error : damagedFile(name, what);
}

export function pastLimit(name: string, limit: keyof typeof limits): InputError {
  const { most, of } = limits[limit];
  return fileError(name, `is too large once unpacked: the limit is ${count(most)} ${of}.`);
}

export function refuseOverpacked({ name, size }: ByteSource, unpackedBytes: number): void {
  if (unpackedBytes > Math.max(FREELY_UNPACKED, limits.packingRatio.most * size)) throw pastLimit(name, 'packingRatio');
}
