import * as vscode from 'vscode';
import { catalog } from '../../analysis/catalog';
import { Cancelled } from '../../common/watch';
import type { HostMessage, PanelMessage, PanelState } from '../../protocol';
import { log, showError } from '../notify';
import { Runner, type JobInput, type JobName, type JobOutput } from '../worker/runner';
import { isPanelMessage } from './validate';

type WithoutEdit<Message> = Message extends unknown ? Omit<Message, 'edit'> : never;
export type News = WithoutEdit<Exclude<HostMessage, { type: 'init' }>>;

/** One request's right to the panel and its worker. It ends when a newer one begins. */
export interface Turn {
  send(news: News): void;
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
  private turn?: Turn;
  private edit = 0;
  private listening = false;
  /** The last news of each type in this turn, for a page that loads late or loads again. */
  private readonly told = new Map<News['type'], News>();

  constructor(
    private readonly view: vscode.WebviewPanel,
    private readonly content: PanelContent,
  ) {
    const subscription = view.webview.onDidReceiveMessage((message: unknown) => this.receive(message).catch(showError));
    view.onDidDispose(() => {
      subscription.dispose();
      [this.turn, this.listening] = [undefined, false];
      this.runner.dispose();
    });
  }

  begin(): Turn {
    this.runner.cancel();
    this.told.clear();
    const isNewest = (): boolean => this.turn === turn;
    const turn: Turn = {
      send: (news) => isNewest() && this.send(news),
      job: (name, input, interim) => {
        if (!isNewest()) return Promise.reject(new Cancelled('A newer request took its place.'));
        return this.runner.run(name, input, {
          interim,
          progress: (stage, fraction) => turn.send({ type: 'progress', stage, fraction }),
        });
      },
    };
    this.turn = turn;
    return turn;
  }

  send(news: News): void {
    this.told.delete(news.type);
    this.told.set(news.type, news);
    this.post({ ...news, edit: this.edit } as HostMessage);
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
    for (const news of [...this.told.values()]) this.send(news);
  }

  private cancel(): void {
    this.turn = undefined;
    this.runner.cancel();
    this.send({ type: 'cancelled' });
  }
}
