/** Less than this in buffers is not worth a pause. */
const LARGE_BYTES = 2 ** 26;
const QUIET_MS = 300;

let timer: NodeJS.Timeout | undefined;

/** V8 collects only while it allocates, so a waiting worker would hold the arrays of every earlier test. */
export function collectGarbageSoon(): void {
  clearTimeout(timer);
  if (process.memoryUsage().arrayBuffers < LARGE_BYTES) return;
  // A build of Node may lack the inspector, and then the memory is only freed later.
  timer = setTimeout(() => void collectGarbage().catch(() => undefined), QUIET_MS).unref();
}

/** The session stays inside this thread, and opens no port. */
async function collectGarbage(): Promise<void> {
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  session.disconnect();
}
