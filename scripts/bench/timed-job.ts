// Runs one job several times in a process of its own, and prints what each run took. The code is loaded by then.
import { allJobs } from './jobs';
import type { Timing } from './timing';

async function main([index, file, repeats]: string[]): Promise<void> {
  const runs: Timing[] = [];
  while (runs.length < Number(repeats)) {
    const [started, cpu] = [performance.now(), process.cpuUsage()];
    await allJobs[Number(index)].run(file);
    const seconds = (performance.now() - started) / 1000;
    const { user, system } = process.cpuUsage(cpu);
    runs.push({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, cores: (user + system) / 1e6 / seconds });
  }
  console.log(JSON.stringify(runs));
}

void main(process.argv.slice(2));
