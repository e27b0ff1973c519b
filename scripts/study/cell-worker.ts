import { cells } from './cells';

process.on('message', (name: string) => process.send?.([name, cells.get(name)?.()]));
