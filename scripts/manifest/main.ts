import { readFileSync, writeFileSync } from 'node:fs';
import { catalog } from '../../src/analysis/catalog';
import { contributions } from './contributions';

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as object;
writeFileSync('package.json', `${JSON.stringify({ ...manifest, ...contributions(catalog.tests) }, null, 2)}\n`);
