import type { Job } from '../protocol.js';
import { run } from './run.js';

addEventListener('message', ({ data }: MessageEvent<Job>) => run(data).then(postMessage).catch(reportError));
