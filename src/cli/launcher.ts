// Compiling is much of a small run, so the command starts from saved bytecode where it can.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { readBytecode, runProgram } from './code-cache';

const program = join(__dirname, 'program.js');
const source = readFileSync(program);
const bytecode = readBytecode(__dirname, source);
if (bytecode) runProgram(__dirname, source, bytecode);
else {
  // From 22.8, Node can keep and verify a cache of its own.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  Module.createRequire(program)(program);
}
