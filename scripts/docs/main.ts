import { writeFileSync } from 'node:fs';
import { pages, refreshed } from './refresh';

void Promise.all(pages.map(async (page) => writeFileSync(page, await refreshed(page))));
