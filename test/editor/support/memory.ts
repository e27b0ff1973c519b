import { readFileSync } from 'node:fs';
import { run } from '../../../scripts/support/run';

/** The resident memory of the one extension host that this process has started, on Linux. Workers are its threads. */
export function extensionHostMegabytes(): { held: number; peak: number } {
  const processes = run('ps', ['-eo', 'pid=,ppid=,args='])
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const parents = new Map(processes.map(([pid, parent]) => [pid, parent]));
  const isOurs = (pid?: string) => pid !== undefined && (pid === String(process.pid) || isOurs(parents.get(pid)));
  const [pid] = processes.find(([id, , ...args]) => args.includes('--type=extensionHost') && isOurs(id));
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const megabytes = (field: string) => (1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1])) / 1e6;
  return { held: megabytes('VmRSS'), peak: megabytes('VmHWM') };
}
