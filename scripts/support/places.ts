import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const root = resolve(__dirname, '../..');

/** Downloaded editors, shared by every checkout of this user. */
export const downloads = process.env.RANKWISE_CACHE ?? join(homedir(), '.cache', 'rankwise');
