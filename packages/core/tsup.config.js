import { library } from '../../tools/scripts/tsup.mjs';

const entry = ['src/index.ts', 'src/adapter.ts', 'src/dotnet.ts'];

// A bundler drops an unused file whole, but keeps every table and class of a used one unless it can prove them pure.
// As entry points, the modules that a program may use without a format get files of their own.
const parts = ['src/errors/error.ts', 'src/values/{decimal,date-time,time-span,scalars}.ts', 'src/model/t.ts'];

export default library(entry, { entry: [...entry, ...parts], treeshake: { moduleSideEffects: false } });
