import { collectGarbage } from '../../analysis/threads/garbage';
import { askHelpersToCollect } from '../../analysis/threads/helpers';
import { beforeEachAllocation } from '../../common/shared-memory';

/** A worker may add this much to the process before any pause is worth it. */
const FREE_BYTES = 2 ** 28;
/** After a collection, it may grow by this much before the next. */
const SLACK_BYTES = 2 ** 24;
const LOOK_EVERY_MS = 10;
const QUIET_MS = 300;

/**
 * V8 would let a worker hold the arrays of several earlier steps, each as large as the table. This collects them
 * whenever the process is about to hold more than it has ever needed.
 */
export class MemoryKeeper {
  private ceiling = process.memoryUsage.rss() + FREE_BYTES;
  private lookedAt = 0;
  private timer?: NodeJS.Timeout;

  constructor() {
    beforeEachAllocation((bytes) => bytes > SLACK_BYTES && this.makeRoom(bytes));
  }

  /** For the arrays that are allocated unannounced. It is cheap enough for an inner loop. */
  watch(): void {
    if (performance.now() - this.lookedAt >= LOOK_EVERY_MS) this.makeRoom(0);
  }

  /** V8 collects only while it allocates, so a waiting worker would hold what its last job left. */
  collectWhenQuiet(): void {
    clearTimeout(this.timer);
    if (process.memoryUsage().arrayBuffers > 4 * SLACK_BYTES) this.timer = setTimeout(collect, QUIET_MS).unref();
  }

  private makeRoom(bytes: number): void {
    if (process.memoryUsage.rss() + bytes > this.ceiling) {
      collect();
      this.ceiling = Math.max(this.ceiling, process.memoryUsage.rss() + bytes + SLACK_BYTES);
    }
    this.lookedAt = performance.now();
  }
}

function collect(): void {
  askHelpersToCollect();
  collectGarbage();
}
