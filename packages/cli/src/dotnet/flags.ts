import { Option } from 'commander';

export interface DotnetFlags {
  readonly root?: readonly string[];
  readonly serializer?: readonly string[];
  readonly settings?: readonly string[];
  readonly map?: readonly string[];
}

export function isAssembly(file: string): boolean {
  return /\.(dll|exe)$/i.test(file) || isProject(file);
}

export function isProject(file: string): boolean {
  return /\.(cs|fs|vb)proj$/i.test(file);
}

export function dotnetFlags(): Option[] {
  return [
    new Option('--root <name>', 'take this type or namespace, and all that it uses (default: every public type)'),
    new Option('--serializer <name>', 'ask this serializer (default: those that the types are marked for)'),
    new Option('--settings <member>', "the static member or serializer context with the application's own options"),
    new Option('--map <name=type>', 'the type to use for a custom converter: a scalar, or MODULE#EXPORT'),
  ].map((option) =>
    option.argParser((value, before: string[] = []) => [...before, value]).helpGroup('For a .NET assembly or project:'),
  );
}
