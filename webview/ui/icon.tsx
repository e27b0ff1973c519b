import type { JSX } from 'preact';

const RING = 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13';

const PATHS = {
  chevron: 'M4 6l4 4l4-4',
  copy: 'M5.5 5.5h8v9h-8zM3 11.5h-.5v-9h8V3',
  save: 'M8 2v8M4.5 7L8 10.5L11.5 7M2.5 13.5h11',
  settings: 'M2 4.5h12M2 11.5h12M6 2.5v4M10.5 9.5v4',
  undo: 'M5.5 2.5L2.5 5.5l3 3M2.5 5.5h7a4 4 0 0 1 0 8H6',
  redo: 'M10.5 2.5l3 3l-3 3M13.5 5.5h-7a4 4 0 0 0 0 8H10',
  pin: 'M4.5 2h7M6 2v4.5L3.5 10h9L10 6.5V2M8 10v4.5',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  add: 'M8 3.5v9M3.5 8h9',
  grip: 'M4 5h8M4 8h8M4 11h8',
  next: 'M6 4l4 4l-4 4',
  shield: 'M8 1.8l5 1.9v4c0 3-2 5.2-5 6.5c-3-1.3-5-3.5-5-6.5v-4zM5.8 7.8l1.6 1.7l2.9-3.2',
  info: `${RING}M8 7.2v4.3M8 4.6v1.2`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.2v3.6M8 10.8V12',
  error: `${RING}M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6`,
  question: `${RING}M6 6.4a2 2 0 1 1 3 1.7c-.7.4-1 .8-1 1.6M8 10.8V12`,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, label }: { name: IconName; label?: string }): JSX.Element {
  return (
    <svg
      class={`icon icon-${name}`}
      viewBox="0 0 16 16"
      {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
