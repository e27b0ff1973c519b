import * as vscode from 'vscode';
import { percent } from '../../common/words';
import { Runner, type JobInput, type JobName, type JobOutput } from './runner';

/** Runs a job that belongs to no panel, in a worker of its own, under a notification that can cancel it. */
export async function runOnce<Name extends JobName>(
  title: string,
  job: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name>> {
  const runner = new Runner();
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  try {
    return await vscode.window.withProgress(options, (notification, token) => {
      token.onCancellationRequested(() => runner.cancel());
      return runner.run(job, input, {
        progress: (stage, fraction) =>
          notification.report({ message: fraction === undefined ? stage : `${stage}, ${percent(fraction, 0)}` }),
      });
    });
  } finally {
    runner.dispose();
  }
}
