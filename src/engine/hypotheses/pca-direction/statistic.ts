import type { CommonKeys } from '../framework/hypothesis';

export interface DirectionKeys extends CommonKeys {
  direction?: number[];
  component: number;
}
