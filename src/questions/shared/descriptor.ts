import type { Json } from '../../common/note';

export interface Choice {
  value: string;
  label: string;
  help: string;
  /** For a method: its own source, where that is not the test's paper. */
  citation?: string;
}

/** What a key holds. The schema, the flag's syntax and the form's control all follow from it. */
export type KeyType =
  | { kind: 'choice'; choices: Choice[] }
  /** With `open`, the bounds themselves are excluded. `words` may stand in place of a number. */
  | { kind: 'number'; min?: number; max?: number; integer?: boolean; open?: boolean; words?: Choice[] }
  | { kind: 'flag' }
  /** One number for each tested column. `weights` asks for the presets: equal weights, or one column. */
  | { kind: 'vector'; weights?: boolean }
  /** k rows of k numbers. */
  | { kind: 'matrix' }
  | { kind: 'matrices' }
  /** A choice whose value ends in ":" takes a parameter, as in `t:3`. With `list`, one score per component. */
  | { kind: 'score'; choices: Choice[]; list?: boolean }
  /**
   * The name or position of a column that labels the rows: with their groups, unless `use` says otherwise.
   * With `optional`, the test also runs without one. With `several`, a list of columns will also do.
   */
  | {
      kind: 'labels';
      use?: 'subject' | 'occasions' | 'cluster' | 'split' | 'color';
      optional?: boolean;
      several?: boolean;
    }
  /** Names or positions of columns, in order. All but factors are numeric. With a `use`, the list may be empty. */
  | { kind: 'columns'; use?: 'factors' | 'covariates' | 'curves' | 'against' | 'excluded' }
  /** `[first, last]`. */
  | { kind: 'range' }
  /** A list of `[first, last]`. With `singles`, an item may also be one number. */
  | { kind: 'ranges'; singles?: boolean }
  /** `{column: value, list of values, or conditions}`. */
  | { kind: 'filter' }
  /** `{column: its labels in order}`. */
  | { kind: 'levels' }
  /** A list of a model's terms: each is names joined by ":", or a list of names. */
  | { kind: 'terms' }
  /** `{factor: {level: its weight}}`. */
  | { kind: 'weights' }
  /** An object with these keys. */
  | { kind: 'object'; keys: KeyDescriptor[] }
  /** With `names`, the text names a column or a sheet, and a position from 1 will also do. */
  | { kind: 'text'; choices?: Choice[]; names?: 'column' | 'sheet' }
  | { kind: 'texts' };

export interface KeyDescriptor {
  name: string;
  label: string;
  help: string;
  section: 'data' | 'hypothesis' | 'method';
  type: KeyType;
  /** The word before the key in the panel's question, such as "against". A key that has one is a part of that sentence. */
  preposition?: string;
  /** The value that an absent key takes. */
  default?: Json;
  /** What an absent key means, where no one value says it. */
  absent?: string;
  /** The key counts only while each of these keys, or its default, has one of the values listed. */
  when?: Record<string, string[]>;
}

/** A simulated file in `media/samples`, on which the rank test and the classical one part ways. */
export interface SampleStory {
  file: string;
  keys: Record<string, Json>;
  title: string;
  story: string;
}

/** All that is known of a test without running it. It is plain data, so it can be sent to the panel. */
export interface TestDescriptor {
  /** The value of `test`, and the subcommand. */
  id: string;
  /** A noun for headings, such as "Location". */
  title: string;
  /** What the test asks, in plain words: the title of its editor command. */
  question: string;
  /** The null and its assumptions, in a sentence or two. */
  about: string;
  /** Another question, listed in its own right, which this test answers when `flag` is on. */
  otherQuestion?: { flag: string; title: string; question: string; about: string };
  citation: string;
  /** The test's own keys, with `method` and `score`. In a `Catalog`, the keys of every test too. */
  keys: KeyDescriptor[];
  /** The method that is the classical rival. */
  classical: string;
  /** The fewest columns that it can test. */
  leastColumns: number;
  /** It has a method for very many columns, so the wider limit applies. */
  wide?: boolean;
  /** It asks how the columns vary together, which is a foregone answer for the parts of a whole. */
  relatesColumns?: boolean;
  /** Rows are a time series, so a gap is an error. */
  series?: boolean;
  /** What one row of its sample is, where that is not a row of the file. */
  rowNoun?: string;
  /** The one number that sets the distance from the null in the planner. Without it, the planner refuses the test. */
  effect?: { label: string; help: string; default: number; min: number; max: number };
  sample: SampleStory;
}
