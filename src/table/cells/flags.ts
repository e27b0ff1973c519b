import { spell } from './number';

/**
 * The marks that statistics offices put after a figure: Eurostat's letters (p for provisional, e for estimated),
 * the same in brackets or raised, Statistics Canada's E, asterisks and daggers.
 */
const FLAG = /(?<=[\d%)])( [bcdefnprsuz]{1,3}| ?\([a-z]{1,2}\)| ?\[[a-z]{1,2}\]| ?[ᵃᵇᶜᵈᵉᵖʳᴱ]+| ?[*†‡]{1,3}| [EPR])$/;

/** The figure in a cell such as "10.5 p", or undefined if it is no flagged figure. */
export function withoutFlag(text: string): string | undefined {
  const at = text.length < 40 ? text.search(FLAG) : -1;
  return at > 0 && spell(text.slice(0, at)) ? text.slice(0, at) : undefined;
}

/** A flagged figure that cannot be a time, as "30 s" or "7 d" in a header is. */
export function isSurelyFlagged(text: string): boolean {
  return withoutFlag(text) !== undefined && !/ [sd]$|\([a-z]+\)$|\[[a-z]+\]$/.test(text);
}
