import type { HostMessage, PanelMessage, PanelState } from '../src/protocol';
import type { Action, Pin } from './model/model';

const editor = acquireVsCodeApi<PanelState & { pins?: Pin[] }>();

export function send(message: PanelMessage): void {
  editor.postMessage(message);
}

/** What the editor hands back to the host when it restores the panel. */
export function remember(state: PanelState, pins: Pin[]): void {
  editor.setState({ ...state, pins });
}

/** Listens to the host, which waits for "ready" so that nothing that it sends is lost. */
export function connect(receive: (action: Action) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) =>
    receive(data.type === 'init' ? { ...data, pins: editor.getState()?.pins } : data),
  );
  send({ type: 'ready' });
}
