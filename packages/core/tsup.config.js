import { library } from '../../tools/scripts/tsup.mjs';

export default library(['src/index.ts', 'src/adapter.ts', 'src/dotnet.ts']);
