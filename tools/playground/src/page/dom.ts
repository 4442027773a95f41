// Text reaches the page only as text nodes, never as markup.

export function find<E extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): E {
  return within.querySelector<E>(selector)!;
}

export function fromTemplate(id: string): HTMLElement {
  return find<HTMLTemplateElement>(`template#${id}`).content.firstElementChild!.cloneNode(true) as HTMLElement;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** Keeps the choice if it is still on offer. A choice is its label, or a value and a label. */
export function setChoices(select: HTMLSelectElement, choices: readonly (string | readonly [string, string])[]): void {
  const pairs = choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice));
  const { options, value } = select;
  const isSame = pairs.length === options.length && pairs.every(([value], i) => options[i]!.value === value);
  if (isSame) return pairs.forEach(([, label], i) => options[i]!.text !== label && (options[i]!.text = label));
  select.replaceChildren(...pairs.map(([key, label]) => new Option(label, key, false, key === value)));
}

/** The choice that leaves a setting to the playground, with what that has found. */
export function automatic(found: string | undefined): [string, string] {
  return ['', found === undefined ? 'Auto' : `Auto: ${found}`];
}

let noticeTimer: number | undefined;

/** Shows a short message, and has screen readers say it. */
export function notify(message: string): void {
  const notice = find('#notice');
  notice.textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => notice.replaceChildren(), 1500 + 60 * message.length);
}
