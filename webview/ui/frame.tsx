import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Status } from '../model/model';
import type { Fault } from './fault';
import { Icon } from './icon';
import { Progress } from './progress';

interface Props {
  title: string;
  header: ComponentChildren;
  tools?: ComponentChildren;
  status: Status;
  fault?: Fault;
  /** The answer in one line, pinned under the header while the answer itself is scrolled away. */
  gist?: ComponentChildren;
  settings: ComponentChildren;
  /** The result. */
  children: ComponentChildren;
}

/** The page of both views: the result, then the settings, which move beside it in a wide panel. */
export function Frame({ title, header, tools, status, fault, gist, settings, children }: Props): JSX.Element {
  const top = useRef<HTMLDivElement>(null);
  const form = useRef<HTMLFormElement>(null);
  const [scrolledAway, setScrolledAway] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setScrolledAway(!entries.at(-1)?.isIntersecting));
    if (top.current) observer.observe(top.current);
    return () => observer.disconnect();
  }, []);
  const line = fault ? (
    <>
      <Icon name={fault.unfinished ? 'question' : 'error'} />
      <span>{fault.problem.message}</span>
    </>
  ) : (
    gist
  );
  const toSettings = (): void => {
    form.current?.scrollIntoView();
    form.current?.focus({ preventScroll: true });
  };
  return (
    <>
      <header>
        <div class="bar">
          <h1 class="unseen">{title}</h1>
          {header}
          <div class="tools">
            <button type="button" class="tool to-settings" aria-label="Settings" onClick={toSettings}>
              <Icon name="settings" />
              <span class="tool-name">Settings</span>
            </button>
            {tools}
          </div>
        </div>
        <div class="pinned">
          {scrolledAway && line && (
            <button type="button" class="recap" title="Back to the top" onClick={() => window.scrollTo(0, 0)}>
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
