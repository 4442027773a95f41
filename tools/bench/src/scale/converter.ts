import { serve } from '../child.js';
import { measureConversion } from './memory.js';

// A program of its own, so that the peers' libraries are no part of the memory that it measures.
await serve([measureConversion], process.argv[3]!);
