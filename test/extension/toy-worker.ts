import { InputError } from '../../src/common/input-error';
import { stopIfCancelled } from '../../src/common/monitor';
import { serve } from '../../src/extension/worker/serve';

let calls = 0;

serve({
  count: async () => ++calls,
  async spinUntilCancelled(_, { monitor, interim }) {
    for (interim('begun'); ;) stopIfCancelled(monitor);
  },
  async spinForEver(_, { interim }) {
    for (interim('begun'); ;);
  },
  async die(_, { interim }) {
    interim('begun');
    process.exit(1);
  },
  refuse() {
    throw new InputError('No.', { key: 'center', line: 3 });
  },
  fail: () => Promise.reject(new TypeError('A bug.')),
});
