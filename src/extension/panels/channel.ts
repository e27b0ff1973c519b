import * as vscode from 'vscode';
import { catalog } from '../../analysis/catalog';
import { Cancelled } from '../../common/monitor';
import type { HostMessage, PanelMessage, PanelState } from '../../protocol';
import type { LineMoves } from '../../protocol/moved-lines';
import { log, showError } from '../notify';
import { Runner, type JobInput, type JobName, type JobOutput } from '../worker/runner';
import { isPanelMessage } from './validate';

type WithoutEdit<Message> = Message extends unknown ? Omit<Message, 'edit'> : never;
/** A message that belongs to no run, so a page that loads later does not need it. */
type Notice = Extract<HostMessage, { type: 'init' | 'excerpt' | 'renamed' }>;
export type PanelUpdate = WithoutEdit<Exclude<HostMessage, Notice | { type: 'moved' }>>;

/** How long a worker may keep its table with nothing to do. */
const idleMs = { visible: 300_000, hidden: 10_000 };

/** One request's right to the panel and its worker. It ends when a newer one begins. */
export interface PanelRun {
  isNewest(): boolean;
  send(update: PanelUpdate): void;
  job<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    interim?: (value: JobOutput<Name>) => void,
  ): Promise<JobOutput<Name>>;
}

export interface PanelContent {
  state(): PanelState;
  receive(message: PanelMessage): Promise<unknown>;
}

/** The line between a panel's page and its worker: it checks what comes in, and sends only what is newest. */
export class Channel {
  private readonly runner = new Runner();
  private run?: PanelRun;
  private edit = 0;
  private listening = false;
  /** The last update of each type in this run, for a page that loads late or loads again. */
  private readonly lastUpdates = new Map<PanelUpdate['type'], PanelUpdate>();

  constructor(
    private readonly view: vscode.WebviewPanel,
    private readonly content: PanelContent,
  ) {
    const subscription = view.webview.onDidReceiveMessage((message: unknown) => this.receive(message).catch(showError));
    const setIdleTime = (): void => this.runner.releaseWhenIdle(view.visible ? idleMs.visible : idleMs.hidden);
    setIdleTime();
    view.onDidChangeViewState(setIdleTime);
    view.onDidDispose(() => {
      subscription.dispose();
      [this.run, this.listening] = [undefined, false];
      this.runner.dispose();
    });
  }

  get current(): PanelRun | undefined {
    return this.run;
  }

  begin(): PanelRun {
    this.runner.cancel();
    this.lastUpdates.clear();
    const isNewest = (): boolean => this.run === run;
    const run: PanelRun = {
      isNewest,
      send: (update) => isNewest() && this.send(update),
      job: (name, input, interim) => {
        if (!isNewest()) return Promise.reject(new Cancelled('A newer request took its place.'));
        return this.runner.run(name, input, {
          interim,
          progress: (stage, fraction) => run.send({ type: 'progress', stage, fraction }),
        });
      },
    };
    this.run = run;
    return run;
  }

  send(update: PanelUpdate): void {
    this.lastUpdates.delete(update.type);
    this.lastUpdates.set(update.type, update);
    this.post({ ...update, edit: this.edit } as HostMessage);
  }

  tell(notice: Notice): void {
    this.post(notice);
  }

  /** A page that loads later gets its keys with the lines already moved. */
  tellOfEdit(moves: LineMoves): void {
    if (this.lastUpdates.has('started')) this.lastUpdates.set('started', { type: 'started' });
    this.post({ type: 'moved', edit: this.edit, moves });
  }

  /** Runs a job after those in hand, and cancels none of them. */
  sideJob<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    return this.listening ? this.runner.run(name, input) : Promise.reject(new Cancelled('The panel has closed.'));
  }

  private post(message: HostMessage): void {
    if (this.listening) void this.view.webview.postMessage(message);
  }

  private async receive(message: unknown): Promise<unknown> {
    if (!isPanelMessage(message)) return log().warn('A message from the panel was malformed, and was ignored.');
    if ('edit' in message) this.edit = message.edit;
    if (message.type === 'ready') return this.greet();
    if (message.type === 'cancel') return this.cancel();
    return this.content.receive(message);
  }

  private greet(): void {
    [this.edit, this.listening] = [0, true];
    this.post({ type: 'init', catalog, state: this.content.state() });
    for (const update of [...this.lastUpdates.values()]) this.send(update);
  }

  private cancel(): void {
    this.run = undefined;
    this.runner.cancel();
    this.send({ type: 'cancelled' });
  }
}
