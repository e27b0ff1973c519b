import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../src/common/input-error';
import type { PanelModel } from '../model/model';

const TYPING_PAUSE_MS = 700;

export interface ShownProblem {
  problem: Problem;
  /** A question is a choice that is still open, or a value that is still being entered. */
  tone: 'question' | 'error';
  text: string;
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
    // Listening to `input` would redraw the form before the box's own handler ran, and so erase the new character.
    document.addEventListener('beforeinput', onInput);
    return () => document.removeEventListener('beforeinput', onInput);
  }, []);
  return typing;
}

function faultOf(problem: Problem, unfinished: boolean): ShownProblem {
  const { question, message } = problem;
  return { problem, tone: unfinished || question ? 'question' : 'error', text: question ?? message };
}

/** What stops the run. Typing "0.01" passes through "0", which may be invalid, so a new fault waits for a pause. */
export function useFault({ unfinished, status }: PanelModel): ShownProblem | undefined {
  const problem = unfinished ?? (status.is === 'failed' ? status.problem : undefined);
  const shown = useRef<ShownProblem>();
  const typing = useTyping();
  if (!typing) shown.current = problem && faultOf(problem, problem === unfinished);
  else if (!problem && status.is !== 'running') shown.current = undefined;
  return shown.current;
}
