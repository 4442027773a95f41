// Checks the manual's recipes and OpenAPI against the real tools: an ASP.NET Core server, and Node's frameworks.
import { runParts } from '../../release/src/check.js';
import { checkComponents } from './components.js';
import { checkDescriptions } from './descriptions.js';
import { checkHubs } from './hubs.js';
import { checkClients, checkServers } from './recipes.js';
import { checkTemplate } from './template.js';

await runParts({
  descriptions: checkDescriptions,
  components: checkComponents,
  clients: checkClients,
  hubs: checkHubs,
  servers: checkServers,
  template: checkTemplate,
});
