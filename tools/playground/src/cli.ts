// What the playground shares with the command. The command exports nothing, and these modules import nothing from Node.
export { rootIn } from '../../../packages/cli/src/documents/sniff.js';
export { lenientDecoder } from '../../../packages/cli/src/io/encoding.js';
export { draftOfOpenApi } from '../../../packages/cli/src/model/openapi.js';
export { keyOf } from '../../../packages/cli/src/model/roots.js';
