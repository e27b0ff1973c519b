import { mayNameId, namesId } from '../cells/words';

/** Past this many distinct numbers under an id-like header, the rest are taken to be distinct too. */
const ENOUGH_DISTINCT = 2 ** 16;

/** Follows a column for as long as it may hold row numbers or ids. */
export class IdDetector {
  private counting = true;
  private named: boolean;
  private readonly seen?: Set<number>;
  private last = NaN;
  private gap = 0;
  private steps = 0;

  /** `header` is undefined where the file has none. */
  constructor(
    readonly column: number,
    header: string | undefined,
  ) {
    this.named = header !== undefined && namesId(header);
    if (!this.named && header !== undefined && mayNameId(header)) [this.named, this.seen] = [true, new Set()];
  }

  get isId(): boolean {
    return this.named || (this.counting && this.steps >= 2);
  }

  /** Takes the next row's value. False once the column cannot be an id. */
  see(value: number): boolean {
    this.gap++;
    if (!Number.isFinite(value)) return true;
    if (!Number.isInteger(value)) return (this.named = this.counting = false);
    // The count may or may not run on through rows that have no number.
    if (value > this.last && value <= this.last + this.gap) this.steps++;
    else if (!Number.isNaN(this.last)) this.counting = false;
    if (this.seen && this.seen.size < ENOUGH_DISTINCT && this.seen.size === this.seen.add(value).size)
      this.named = false;
    this.last = value;
    this.gap = 0;
    return this.named || this.counting;
  }
}
