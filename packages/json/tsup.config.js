import { library } from '../../tools/scripts/tsup.mjs';

export default library(['src/index.ts', 'src/schema.ts', 'src/signalr.ts']);
