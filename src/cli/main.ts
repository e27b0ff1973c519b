import { CommanderError } from 'commander';
import { InputError } from '../common/input-error';
import { buildProgram } from './program';
import { BAD_INPUT, complain } from './terminal';

async function main(): Promise<void> {
  // A reader that stops early, such as `head`, is not an error.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await buildProgram(process.argv[2]).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else if (error instanceof InputError) complain(error.message);
    else throw error;
  }
}

void main();
