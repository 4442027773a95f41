import { buildSite } from './build.js';
import { serve } from './serve.js';

const { url } = await serve(await buildSite(), Number(process.env.PORT ?? 0));
console.log(`The playground is at ${url}\nPress Ctrl+C to stop it.`);
