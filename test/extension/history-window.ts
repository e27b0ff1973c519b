// A process that plays one window: it adds numbered entries to a history, and prints each number once it is kept.
import { HistoryFolder } from '../../src/extension/history/folder';
import { numberedEntry } from './first-release';

async function main([storage, first, count]: string[]) {
  const history = new HistoryFolder(storage);
  for (let id = Number(first); id < Number(first) + Number(count); id++) {
    await history.add(numberedEntry(id));
    console.log(String(id));
  }
}

void main(process.argv.slice(2));
