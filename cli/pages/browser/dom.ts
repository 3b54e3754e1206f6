/** Builds a page's elements. Strings become text nodes, and are never parsed as HTML. */

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** A list under a heading, or nothing if there are no items. */
export function list(heading: string, items: (string | HTMLElement)[][]): HTMLElement[] {
  if (items.length === 0) return [];
  return [
    element('h2', {}, heading),
    element('ul', {}, ...items.map((item) => element('li', {}, ...item))),
  ];
}

export function show(...children: Child[]): void {
  document
    .querySelector('main')
    ?.append(...children.filter((child) => child !== false && child !== undefined));
}

/** The `data` that `renderPage` embedded in the page. */
export function pageData(): unknown {
  return JSON.parse(document.getElementById('data')?.textContent ?? 'null');
}

export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
