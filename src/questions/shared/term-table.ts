import { isAtFloor, pValueFloor } from '../../common/limits';
import type { TermResult } from '../../engine/inference/model/values';
import type { Significance } from '../../engine/tests/framework/test';
import type { EstimateTable } from './figure';

export function termTable(title: string, symbol: string, terms: TermResult[], { drawn }: Significance): EstimateTable {
  const several = terms.length > 1;
  return {
    title,
    byColumn: true,
    head: ['Term', symbol, 'df', 'p', ...(several ? ['Adjusted p'] : []), 'Effect size'],
    rows: terms.map(({ term, statistic, df, pValue, adjustedPValue, effectSize }) => {
      const atFloor = isAtFloor(pValue, pValueFloor(drawn.length));
      const degrees = [df ?? []].flat().map((each) => Number(each.toFixed(1)));
      const adjusted = several ? [{ pValue: adjustedPValue, atFloor }] : [];
      return [term, statistic, degrees.join(', '), { pValue, atFloor }, ...adjusted, effectSize.toFixed(2)];
    }),
  };
}
