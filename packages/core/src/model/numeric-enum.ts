/** The object that `enum` makes of these members, for projects that forbid that keyword. It also maps numbers to names. */
export function numericEnum<const Members extends Readonly<Record<string, number>>>(
  members: Members,
): Members & Readonly<Record<number, string>> & Readonly<Record<Members[keyof Members], string>> {
  const names = Object.entries(members).map(([name, value]) => [value, name]);
  return { ...members, ...Object.fromEntries(names) };
}
