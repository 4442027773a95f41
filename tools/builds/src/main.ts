// Checks the built packages where applications use them: in Vite, on other runtimes, and beside other libraries.
import { runParts } from '../../release/src/check.js';
import { checkRuntimes } from './runtimes.js';
import { checkValues } from './values.js';
import { checkVite } from './vite.js';
import { checkWalk } from './walk.js';

await runParts({ vite: checkVite, walk: checkWalk, runtimes: checkRuntimes, values: checkValues });
