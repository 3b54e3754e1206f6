/** Parts of pages as plain data. A script makes elements of them, and a page with no script makes HTML. */

export interface Markup {
  tag: string;
  attributes: Record<string, string>;
  /** A string is text, and is never parsed as HTML. */
  children: (Markup | string)[];
}

export type Content = Markup | string | false | undefined;

export function markup(
  tag: string,
  attributes: Record<string, string> = {},
  ...children: Content[]
): Markup {
  return {
    tag,
    attributes,
    children: children.filter((child) => child !== false && child !== undefined),
  };
}

export const htmlText = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function toHtml(content: Markup | string): string {
  if (typeof content === 'string') return htmlText(content);
  const { tag, attributes, children } = content;
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${htmlText(value)}"`);
  return `<${tag}${pairs.join('')}>${children.map(toHtml).join('')}</${tag}>`;
}
