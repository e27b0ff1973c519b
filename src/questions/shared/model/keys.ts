import type { KeyDescriptor } from '../descriptor';

/** `absent` says which terms the test takes by itself. */
export function termsKey(absent: string): KeyDescriptor {
  return {
    name: 'terms',
    label: 'Terms',
    help: 'The terms of the model. Each is a factor, a covariate, or a product of them such as Diet:Time, which lets the effect of one depend on the other.',
    section: 'hypothesis',
    type: { kind: 'terms' },
    absent,
  };
}

export const compareKey: KeyDescriptor = {
  name: 'compare',
  label: 'Compare',
  help: 'Which levels of a factor to compare. Fewer comparisons give narrower intervals.',
  section: 'hypothesis',
  type: {
    kind: 'choice',
    choices: [
      { value: 'pairs', label: 'Every pair', help: 'Each level against every earlier one.' },
      { value: 'first', label: 'Each with the first', help: 'Each level against the first, such as a control.' },
      { value: 'previous', label: 'Each with the one before', help: 'Each step of a dose or of time.' },
    ],
  },
  default: 'pairs',
};

export const weightsKey: KeyDescriptor = {
  name: 'weights',
  label: 'Planned comparison',
  help: 'For a factor, weights of its levels that add up to zero. With 0.5, 0.5 and −1, the mean of two levels is set against a third.',
  section: 'hypothesis',
  type: { kind: 'weights' },
  absent: 'none',
};
