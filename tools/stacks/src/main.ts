// Checks OpenAPI against the real tools: in from an ASP.NET server, and out to NestJS and Fastify.
import { runParts } from '../../release/src/check.js';
import { checkComponents } from './components.js';
import { checkDescriptions } from './descriptions.js';

await runParts({ descriptions: checkDescriptions, components: checkComponents });
