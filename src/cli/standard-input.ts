import { bytesSource, type ByteSource } from '../analysis';
import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { count } from '../common/words';

export async function readStandardInput(most: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > most) throw new InputError(`Standard input passes the limit of ${count(most)} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

let source: Promise<ByteSource> | undefined;

/** Standard input can be read only once, and the reader may need a second pass, so it is kept. */
export function standardInput(): Promise<ByteSource> {
  return (source ??= readStandardInput(limits.fileBytes.most).then((bytes) => bytesSource('standard input', bytes)));
}
