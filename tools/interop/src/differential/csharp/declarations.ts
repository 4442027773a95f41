import type { ClassModel, EnumModel, Model } from '../model.js';
import { className, keywords, typeName } from './syntax.js';

const forms = { concrete: 'class', abstract: 'abstract class', interface: 'interface' };

export function printDeclarations(model: Model): string[] {
  const ending = model.membersAre === 'fields' ? ';' : ' { get; set; }';
  return [...model.enums.flatMap(printEnum), ...model.classes.flatMap((type) => printClass(type, ending))];
}

export function block(head: string, lines: readonly string[]): string[] {
  return [head, '{', ...lines.map((line) => `    ${line}`), '}'];
}

function printEnum({ name, type, flags, constants, attributes }: EnumModel): string[] {
  return block(
    `${bracket(flags ? ['Flags', ...attributes] : attributes)}public enum ${name} : ${keywords[type]}`,
    constants.map((constant) => `${bracket(constant.attributes)}${constant.name} = ${constant.number},`),
  );
}

function printClass(
  { name, form, base, interfaces, argument, members, attributes }: ClassModel,
  ending: string,
): string[] {
  const parents = [...(base ? [base] : []), ...interfaces].map(className).join(', ');
  return block(
    `${bracket(attributes)}public ${forms[form]} ${name}${argument ? '<T>' : ''}${parents && ` : ${parents}`}`,
    members.map(
      (member) => `${bracket(member.attributes)}public ${typeName(member.shape, argument)} ${member.name}${ending}`,
    ),
  );
}

function bracket(attributes: readonly string[]): string {
  return attributes.length > 0 ? `[${attributes.join(', ')}] ` : '';
}
