import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../common/input-error';
import { Cancelled, type Monitor } from '../../common/monitor';
import type { jobs } from './jobs';
import type { Reply, JobMessage } from './messages';

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

export interface Listeners<Output> {
  progress?: Monitor['progress'];
  interim?(value: Output): void;
}

interface Thread {
  thread: Worker;
  cancelFlag: Int32Array;
}

interface PendingJob extends Listeners<unknown> {
  message: JobMessage;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  retried?: boolean;
}

/** How long a cancelled job may take to stop, before its worker is replaced and the table is lost. */
const patienceMs = 2000;

/** One worker thread, which takes its jobs in turn and is kept warm between them. */
export class Runner {
  private worker?: Thread;
  private running?: PendingJob;
  private readonly waiting: PendingJob[] = [];
  /** Set while the running job is cancelled but has yet to stop. */
  private overdue?: NodeJS.Timeout;
  private idleMs?: number;
  private idle?: NodeJS.Timeout;

  constructor(private readonly script = join(__dirname, 'worker.js')) {}

  run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    listeners: Listeners<JobOutput<Name>> = {},
  ): Promise<JobOutput<Name>> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...listeners, message: { job, input }, resolve, reject });
      if (!this.running) this.next();
    });
  }

  /** Cancels the running job, and all that wait. */
  cancel(): void {
    for (const pending of [this.running, ...this.waiting.splice(0)])
      pending?.reject(new Cancelled('The run was cancelled.'));
    if (!this.running || !this.worker) return;
    Atomics.store(this.worker.cancelFlag, 0, 1);
    this.overdue ??= setTimeout(() => this.replaceWorker(), patienceMs);
  }

  /** From now on, a worker that has had no job for this long ends, and frees its table. The next job starts another. */
  releaseWhenIdle(ms: number): void {
    this.idleMs = ms;
    this.restartIdleTimer();
  }

  dispose(): void {
    this.cancel();
    this.replaceWorker();
  }

  private next(): void {
    clearTimeout(this.overdue);
    [this.running, this.overdue] = [this.waiting.shift(), undefined];
    this.restartIdleTimer();
    if (!this.running) return;
    this.worker ??= this.startWorker();
    Atomics.store(this.worker.cancelFlag, 0, 0);
    this.worker.thread.postMessage(this.running.message);
  }

  private restartIdleTimer(): void {
    clearTimeout(this.idle);
    if (this.worker && !this.running && this.idleMs !== undefined)
      this.idle = setTimeout(() => this.replaceWorker(), this.idleMs);
  }

  private startWorker(): Thread {
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    const thread = new Worker(this.script, { workerData: cancelFlag });
    const isCurrent = (): boolean => this.worker?.thread === thread;
    thread.on('message', (reply: Reply) => isCurrent() && this.receive(reply));
    thread.on('error', (error) => isCurrent() && this.recover(error));
    thread.on('exit', () => isCurrent() && this.recover(new Error('its worker thread stopped')));
    return { thread, cancelFlag };
  }

  private replaceWorker(): void {
    void this.worker?.thread.terminate();
    this.worker = undefined;
    this.next();
  }

  /** A job whose worker died gets one more try, in a new one. */
  private recover(error: Error): void {
    const pending = this.running;
    if (pending && !pending.retried && !this.overdue) this.waiting.unshift({ ...pending, retried: true });
    else pending?.reject(error);
    this.replaceWorker();
  }

  private receive(reply: Reply): void {
    const pending = this.overdue ? undefined : this.running;
    if (reply.type === 'progress') return pending?.progress?.(reply.stage, reply.fraction);
    if (reply.type === 'interim') return pending?.interim?.(reply.value);
    if (reply.type === 'done') pending?.resolve(reply.value);
    else pending?.reject(errorOf(reply));
    this.next();
  }
}

function errorOf(reply: Extract<Reply, { type: 'problem' | 'cancelled' | 'bug' }>): unknown {
  if (reply.type !== 'problem') return reply.type === 'bug' ? reply.error : new Cancelled('The run was cancelled.');
  const { message, phrases, ...place } = reply.problem;
  return new InputError(phrases ?? message, place);
}
