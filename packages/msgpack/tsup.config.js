import { library } from '../../tools/scripts/tsup.mjs';

export default library(['src/index.ts', 'src/signalr.ts']);
