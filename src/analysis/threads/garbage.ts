import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';

let collect: (() => void) | undefined;

/**
 * Counting the instances of a class makes the inspector collect all garbage first, and before it returns. Its own
 * command for collecting waits for the event loop, and exposing V8's `gc` would change a flag of the whole editor.
 * The session stays inside this thread, and opens no port.
 */
function collector(): () => void {
  const inspector = createRequire(process.execPath)('node:inspector') as { Session: typeof Session };
  const session = new inspector.Session();
  return () => {
    session.connect();
    session.post('Runtime.evaluate', { expression: '({})' }, (error, answer) => {
      if (!error) session.post('Runtime.queryObjects', { prototypeObjectId: answer.result.objectId ?? '' });
    });
    session.disconnect();
  };
}

/** Frees what this thread no longer uses. A build of Node may lack the inspector, and then that only happens later. */
export function collectGarbage(): void {
  collect ??= process.features.inspector ? collector() : () => undefined;
  collect();
}
