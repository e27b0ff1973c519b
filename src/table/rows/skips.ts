import { LISTED_LINES, type SkippedLine } from '../table';

/** Counts the skipped lines and keeps the first of them. They may come out of order. */
export class Skips {
  count = 0;
  private lines: SkippedLine[] = [];

  add(line: number, reason: string): void {
    this.count++;
    if (this.lines.push({ line, reason }) > 20 * LISTED_LINES) this.lines = this.first();
  }

  first(): SkippedLine[] {
    return this.lines.sort((a, b) => a.line - b.line).slice(0, LISTED_LINES);
  }
}
