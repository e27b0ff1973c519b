import { runProgram } from './code-cache';

runProgram(__dirname);
