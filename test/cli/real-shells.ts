import { condaProgram } from '../../scripts/support/conda';
import { installFromDebian } from '../../scripts/support/debian';
import { findOnPath } from '../../scripts/support/run';

/** The path of a real shell. A missing one is installed, or fails the test. */
export function shellPath(name: string): string {
  if (!findOnPath(name) && name !== 'pwsh') installFromDebian(name);
  return findOnPath(name) ?? condaProgram(name === 'pwsh' ? 'powershell' : name, name, `Put ${name} on PATH.`);
}
