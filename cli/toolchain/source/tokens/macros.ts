/** The user's macros, for a fix to see what a name may hide. Every branch of `#if` counts. */
import { bracketsAround, directiveName, isOneOf, type Token } from './token.js';

export class Macros {
  /** All that follows the name, in every definition of it. */
  private readonly definitions = new Map<string, Token[]>();

  constructor(tokens: Token[]) {
    for (const directive of tokens) {
      if (directiveName(directive) !== 'define') continue;
      const [, , name, ...rest] = directive.parts ?? [];
      if (name)
        this.definitions.set(name.text, [...(this.definitions.get(name.text) ?? []), ...rest]);
    }
  }

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  /** The tokens of the macros that these tokens use, directly or not. */
  reachedFrom(tokens: Token[]): Token[] {
    const names = new Set(tokens.map(({ text }) => text));
    for (const name of names)
      for (const { text } of this.definitions.get(name) ?? []) names.add(text);
    return [...names].flatMap((name) => this.definitions.get(name) ?? []);
  }

  /** Whether a macro may make a string or another name of the token, so that an edit would show. */
  maySpell(token: Token): boolean {
    const callees = bracketsAround(token).flatMap(({ text, previous }) =>
      text === '(' && previous ? previous : [],
    );
    return this.reachedFrom(callees).some((each) => isOneOf(each, '#', '##'));
  }
}
