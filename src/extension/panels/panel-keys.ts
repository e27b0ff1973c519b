import { catalog } from '../../analysis/catalog';
import type { AnalysisKeys } from '../../analysis/types';
import { keptOfDesign, keptOfFile, keysNamed, saidAfter, SELECTION_KEYS } from '../../protocol/lasting-keys';
import { withLinesMoved, type LineMoves } from '../../protocol/moved-lines';
import type { Selection } from '../data/text-editor';

/** A question that does not come from the panel's form. */
export interface PanelRequest {
  analysis: AnalysisKeys;
  selection?: Selection;
  /**
   * Present where it comes from a menu, and so takes over what the user has said of the file. An earlier selection
   * lasts only if the menu was opened from the panel.
   */
  from?: 'panel' | 'file';
}

/** The keys of a panel's question, and what the user has said of its file. */
export class PanelKeys {
  analysis: AnalysisKeys = {};
  said: AnalysisKeys = {};
  /** The names of the keys that the last selection gave. */
  private selected: string[] = [];

  /** Takes exactly these keys. Without `said`, all of them that can last count as the user's own. */
  replace(analysis: AnalysisKeys, said = saidAfter({}, {}, analysis, catalog)): void {
    [this.analysis, this.said] = [analysis, said];
    this.selected = 'columns' in said ? [...this.selected, 'columns'] : this.selected;
  }

  ask({ analysis, selection, from }: PanelRequest): void {
    if (from) {
      const isOutdated = (name: string): boolean =>
        SELECTION_KEYS.includes(name) && (!!selection || (from === 'file' && this.selected.includes(name)));
      const lasting = Object.keys(this.said).filter((name) => !isOutdated(name));
      this.said = keysNamed(this.said, lasting);
      this.analysis = { ...analysis, ...keptOfFile(this.said), ...keptOfDesign(this.said, analysis.test, catalog) };
    } else this.replace(analysis);
    if (from !== 'panel') this.selected = [];
  }

  /** The format in which to look for a selection's table, which need not lie in the block of the last. */
  get formatOfFile(): AnalysisKeys {
    return Object.fromEntries(Object.entries(this.analysis.format ?? {}).filter(([name]) => name !== 'block'));
  }

  /** Adds the keys that a selection came to. A script's own keys come before them. */
  select(selected: AnalysisKeys): void {
    const picksRows = 'rows' in selected || 'lines' in selected;
    const format = selected.format ?? (picksRows && 'format' in this.analysis ? this.formatOfFile : undefined);
    const layout: AnalysisKeys = format === undefined ? {} : { format };
    this.selected = Object.keys(selected);
    this.said = { ...this.said, ...selected, ...layout };
    this.analysis = { ...selected, ...this.analysis, ...layout };
  }

  follow(moves: LineMoves): void {
    [this.analysis, this.said] = [withLinesMoved(this.analysis, moves), withLinesMoved(this.said, moves)];
  }
}
