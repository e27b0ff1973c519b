import type { CommonKeys } from '../framework/hypothesis';

export interface ShareKeys extends CommonKeys {
  keep: number;
  explained: number;
}
