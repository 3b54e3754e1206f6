/** Builds a page's elements. Strings become text nodes, and are never parsed as HTML. */
import type { Content } from '../markup/markup.js';

export type Child = Node | Content;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.flatMap(nodesOf));
  return made;
}

export function button(
  label: string,
  onclick: () => void,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  return Object.assign(element('button', { type: 'button', ...attributes }, label), { onclick });
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.flatMap(nodesOf));
}

function nodesOf(child: Child): (Node | string)[] {
  if (child === false || child === undefined) return [];
  if (typeof child === 'string' || child instanceof Node) return [child];
  return [element(child.tag as keyof HTMLElementTagNameMap, child.attributes, ...child.children)];
}

/** A list under a heading, or nothing if there are no items. */
export function list(heading: string, items: Child[][]): HTMLElement[] {
  if (items.length === 0) return [];
  return [
    element('h2', {}, heading),
    element('ul', {}, ...items.map((item) => element('li', {}, ...item))),
  ];
}

export function show(...children: Child[]): void {
  document.querySelector('main')?.append(...children.flatMap(nodesOf));
}

/** The `data` that `renderPage` embedded in the page. */
export function pageData(): unknown {
  return JSON.parse(document.getElementById('data')?.textContent ?? 'null');
}

export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
