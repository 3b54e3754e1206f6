/** Works the playground's page as a user does, in Chromium or Firefox. The tests use it too. */
import fs from 'node:fs';
import path from 'node:path';
import { type Browser, launch, type Page } from 'puppeteer-core';

export const BROWSERS = {
  Chromium: {
    variable: 'OMP_WASM_CHROMIUM',
    programs: ['chromium', 'chromium-browser', 'google-chrome'],
  },
  Firefox: { variable: 'OMP_WASM_FIREFOX', programs: ['firefox-esr', 'firefox'] },
};

export type BrowserName = keyof typeof BROWSERS;

const PATIENCE_MILLISECONDS = 200_000;

/** The one that its variable names, or else the one on PATH. */
export function findBrowser(name: BrowserName): string | undefined {
  const { variable, programs } = BROWSERS[name];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const places = folders.flatMap((folder) => programs.map((each) => path.join(folder, each)));
  return process.env[variable] ?? places.find((file) => fs.existsSync(file));
}

export function launchBrowser(name: BrowserName): Promise<Browser> {
  // Chromium refuses to start as root with its sandbox.
  const args = [
    '--disable-gpu',
    '--disable-quic',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  return launch({
    ...(name === 'Firefox' ? { browser: 'firefox' } : { args }),
    executablePath: findBrowser(name),
    defaultViewport: { width: 1280, height: 720 },
    protocolTimeout: PATIENCE_MILLISECONDS,
  });
}

export class Playground {
  constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  }

  async open(url: string): Promise<void> {
    await this.page.goto(url);
    // The page may reload once, which ends a wait.
    const ready = (): Promise<unknown> => this.page.waitForSelector('#run[aria-disabled=false]');
    await ready().catch(ready);
  }

  /** Replaces the text of the file that is shown, as pasting does. */
  async enter(text: string): Promise<void> {
    await this.fill('.cm-content', text);
  }

  async fill(selector: string, text: string): Promise<void> {
    const { keyboard } = this.page;
    const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
    await this.page.focus(selector);
    await keyboard.down(modifier);
    await keyboard.press('a');
    await keyboard.up(modifier);
    await keyboard.press('Backspace');
    if (text)
      await this.page.evaluate(
        `document.execCommand('insertText', false, ${JSON.stringify(text)})`,
      );
  }

  /** @param label Such as `Threads`. */
  async set(label: string, text: string): Promise<void> {
    await this.page.evaluate(
      `document.querySelectorAll('.settings details').forEach((each) => (each.open = true))`,
    );
    await this.fill(
      `::-p-xpath(//label[normalize-space(text())="${label}"]/*[self::input or self::textarea])`,
      text,
    );
  }

  /** Picks a program in the menu. */
  async choose(title: string): Promise<void> {
    const option = `[...document.querySelectorAll('#program option')].find((each) => each.text.startsWith(${JSON.stringify(title)}))`;
    await this.page.select('#program', (await this.page.evaluate(`${option}.value`)) as string);
  }

  async press(button: string): Promise<void> {
    await this.page.click(`::-p-xpath(//button[.="${button}"])`);
  }

  async waitForEnd(): Promise<void> {
    await this.page.waitForSelector('#run[aria-disabled=false]');
  }

  /** Presses a button that starts a job, and gives the text of the results. */
  async do(button: string): Promise<string> {
    await this.press(button);
    await this.waitForEnd();
    return this.textOf('#results');
  }

  /** All the text of the elements that match. */
  async textOf(selector: string): Promise<string> {
    const found = `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
    return (await this.page.evaluate(
      `${found}.map((each) => each.textContent).join('')`,
    )) as string;
  }
}
