import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { count } from '../common/words';
import type { AnalysisKeys } from './types';

/** The version of the analysis format that this release writes, and the latest that it reads. */
export const ANALYSIS_VERSION = 1;

/** The items of a `*.rankwise.json` file. Their keys are checked when each is run. */
export function parseAnalysisFile(bytes: Uint8Array): { items: AnalysisKeys[]; list: boolean } {
  refuseLargeAnalysisFile(bytes.length);
  const marked = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
  const text = new TextDecoder(marked).decode(bytes);
  refuseDeepNesting(text);
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError(`The analysis file is not valid JSON${line ? `, on line ${line}` : ''}: ${message}.`);
  }
  if (typeof content !== 'object' || content === null) {
    throw new InputError('An analysis file must hold a JSON object, or a list of them.');
  }
  return Array.isArray(content)
    ? { items: content as AnalysisKeys[], list: true }
    : { items: [content as AnalysisKeys], list: false };
}

export function refuseLargeAnalysisFile(size: number): void {
  const { most } = limits.analysisBytes;
  if (size > most) throw new InputError(`The analysis file has ${count(size)} bytes, and the limit is ${count(most)}.`);
}

function refuseDeepNesting(text: string): void {
  const { most } = limits.analysisDepth;
  for (let at = 0, depth = 0, inString = false; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > most) {
      throw new InputError(`The analysis file is nested too deeply: the limit on depth is ${most} levels.`);
    }
  }
}
