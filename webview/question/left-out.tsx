import type { JSX } from 'preact';
import type { Outcome } from '../../src/analysis/types';
import { leftOutItems } from '../model/left-out';

export function LeftOut({ outcome, current }: { outcome: Outcome; current: boolean }): JSX.Element | null {
  const items = leftOutItems(outcome);
  if (items.length === 0) return null;
  return <p class={current ? 'left-out' : 'left-out outdated'}>Left out: {items.join(' · ')}</p>;
}
