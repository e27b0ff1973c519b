// Runs one job in a process of its own, and prints what it took. The clock starts once the code is loaded.
import { allJobs } from './jobs';

const [index, file] = process.argv.slice(2);
const [started, cpu] = [performance.now(), process.cpuUsage()];
void allJobs[Number(index)].run(file).then(() => {
  const seconds = (performance.now() - started) / 1000;
  const { user, system } = process.cpuUsage(cpu);
  console.log(
    JSON.stringify({
      seconds,
      megabytes: process.resourceUsage().maxRSS / 1024,
      cores: (user + system) / 1e6 / seconds,
    }),
  );
});
