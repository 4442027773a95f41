import { library } from '../../tools/scripts/tsup.mjs';

// vitest cannot be required.
export default library(['src/index.ts'], { format: ['esm'] });
