// Installs a browser for the editor's tests, unless there is one, and prints its path.
import { browserPath } from './browser';

console.log(browserPath());
