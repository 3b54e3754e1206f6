/**
 * Shows that a job goes on: a bar for a download, and otherwise its seconds. An animation would
 * take processor time from the program that is being timed.
 */
import { element } from '../dom.js';

export class Activity {
  private readonly bar = element('progress', { 'aria-label': 'Download', hidden: '' });
  private readonly seconds = element('span', { class: 'faint number', role: 'timer' });
  readonly nodes = [this.bar, this.seconds];
  private timer: ReturnType<typeof setInterval> | undefined;

  start(): void {
    const began = performance.now();
    this.timer = setInterval(() => {
      this.seconds.textContent = `${Math.round((performance.now() - began) / 1000)} s`;
    }, 1000);
  }

  showFraction(fraction: number | undefined): void {
    this.bar.hidden = fraction === undefined;
    this.bar.value = fraction ?? 0;
  }

  stop(): void {
    clearInterval(this.timer);
    this.seconds.textContent = '';
    this.showFraction(undefined);
  }
}
