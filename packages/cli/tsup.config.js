import { library } from '../../tools/scripts/tsup.mjs';

export default library(['src/main.ts'], { format: ['esm'], platform: 'node', dts: false, removeNodeProtocol: false });
