import { library } from '../../tools/scripts/tsup.mjs';

// @noble/hashes is ESM only, which the CJS build could not require. LICENSE carries its notice.
export default library(['src/index.ts', 'src/schema.ts', 'src/soap.ts'], { noExternal: ['@noble/hashes'] });
