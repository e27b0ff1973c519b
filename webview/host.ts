import type { HostMessage, PanelMessage, PanelState } from '../src/protocol';

const editor = acquireVsCodeApi<PanelState>();

export function send(message: PanelMessage): void {
  editor.postMessage(message);
}

/** What the editor hands back to the host when it restores the panel. */
export function remember(state: PanelState): void {
  editor.setState(state);
}

/** Listens to the host, which waits for "ready" so that nothing that it sends is lost. */
export function connect(receive: (message: HostMessage) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => receive(data));
  send({ type: 'ready' });
}
