import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { capitalised, percent } from '../../src/common/words';
import { send } from '../host';
import { isCurrent, type PanelModel, type Status } from '../model/model';
import type { ShownProblem } from './fault';
import { Icon } from './icon';
import { Tool } from './tools';

interface Props {
  title: string;
  /** What the header names: the file, or the planner. */
  subject: string;
  tools?: ComponentChildren;
  status: Status;
  fault?: ShownProblem;
  /** The answer in one line, kept under the header while the answer itself is scrolled away. */
  gist?: ComponentChildren;
  settings: ComponentChildren;
  /** The result. */
  children: ComponentChildren;
}

export function focusResult(): void {
  document.querySelector<HTMLElement>('.result')?.focus({ preventScroll: true });
}

/** A page that has just got the focus, or whose focused button has gone, would start the keyboard from its header. */
function keepFocus(): void {
  if (document.hasFocus() && document.activeElement === document.body) focusResult();
}

/** The page of both views: the result, then the settings, which move beside it in a wide panel. */
export function Page({ title, subject, tools, status, fault, gist, settings, children }: Props): JSX.Element {
  const top = useRef<HTMLDivElement>(null);
  const form = useRef<HTMLFormElement>(null);
  const [scrolledAway, setScrolledAway] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setScrolledAway(!entries.at(-1)?.isIntersecting));
    if (top.current) observer.observe(top.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(keepFocus);
  useLayoutEffect(() => {
    window.addEventListener('focus', keepFocus);
    return () => window.removeEventListener('focus', keepFocus);
  }, []);
  const toTop = (): void => {
    focusResult();
    window.scrollTo(0, 0);
  };
  const line = fault ? (
    <>
      <Icon name={fault.tone} />
      <span>{fault.text}</span>
    </>
  ) : (
    gist
  );
  const toSettings = (): void => {
    for (const section of form.current?.querySelectorAll('details') ?? []) section.open = true;
    form.current?.scrollIntoView();
    form.current?.focus({ preventScroll: true });
  };
  return (
    <>
      <header>
        <div class="bar">
          <h1 class="unseen">{title}</h1>
          <span class="subject" title={subject} aria-hidden>
            {subject}
          </span>
          <div class="tools">
            {tools}
            <span class="to-settings">
              <Tool label="Settings" icon="settings" hint="Go to the settings" onClick={toSettings} />
            </span>
          </div>
        </div>
        <div class="under-header">
          {scrolledAway && line && (
            <button type="button" class="recap" title="Back to the top" onClick={toTop}>
              {line}
            </button>
          )}
          <Progress status={status} />
        </div>
      </header>
      <main>
        <div class="result" tabIndex={-1}>
          <div ref={top} class="top-marker" />
          {children}
        </div>
        <form
          ref={form}
          class="settings"
          aria-label="Settings"
          tabIndex={-1}
          onSubmit={(event) => event.preventDefault()}
        >
          {settings}
        </form>
      </main>
    </>
  );
}

/** The stage of a run, and Cancel. It appears after a moment, so that a quick run shows nothing. */
function Progress({ status }: { status: Status }): JSX.Element | null {
  if (status.is !== 'running') return null;
  const { stage = 'Working', fraction } = status;
  return (
    <div class="progress">
      <span>
        {capitalised(stage)}… {fraction !== undefined && percent(fraction, 0)}
      </span>
      <button type="button" class="link" onClick={() => send({ type: 'cancel' })}>
        Cancel
      </button>
      {fraction === undefined ? (
        <progress key="unknown" aria-label={stage} />
      ) : (
        <progress aria-label={stage} value={fraction} />
      )}
    </div>
  );
}

/** Fades an answer to earlier settings. If no run is under way to replace it, it is also made inert. */
export function Dimmed({ model, children }: { model: PanelModel; children: ComponentChildren }): JSX.Element {
  const outdated = !isCurrent(model);
  const coming = outdated && model.status.is === 'running' && !model.unfinished;
  return (
    <div class={outdated ? 'outdated' : undefined} aria-busy={coming} inert={outdated && !coming}>
      {children}
    </div>
  );
}
