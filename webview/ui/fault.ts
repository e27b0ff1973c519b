import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../src/common/input-error';
import type { Model } from '../model/model';

const TYPING_PAUSE_MS = 700;

export interface Fault {
  problem: Problem;
  /** Nothing is wrong yet: the form waits for the rest of a value. */
  unfinished: boolean;
}

function useTyping(): boolean {
  const [typing, setTyping] = useState(false);
  useEffect(() => {
    let timer: number | undefined;
    const onInput = ({ target }: Event): void => {
      if (!(target instanceof HTMLInputElement) || target.type !== 'text') return;
      setTyping(true);
      clearTimeout(timer);
      timer = window.setTimeout(() => setTyping(false), TYPING_PAUSE_MS);
    };
    // On `input` this would draw the form, and so reset the box, before the box had reported its new text.
    document.addEventListener('beforeinput', onInput);
    return () => document.removeEventListener('beforeinput', onInput);
  }, []);
  return typing;
}

/** What is wrong. On the way to "0.01" lies "0", so a new fault waits for a pause in the typing. */
export function useFault({ unfinished, status }: Model): Fault | undefined {
  const problem = unfinished ?? (status.is === 'failed' ? status.problem : undefined);
  const shown = useRef<Fault>();
  const typing = useTyping();
  if (!typing) shown.current = problem && { problem, unfinished: problem === unfinished };
  else if (!problem && status.is !== 'running') shown.current = undefined;
  return shown.current;
}
