/** The words by which people label rows that sum up other rows. */

const anyOf = (...lists: string[]): string => lists.join(' ').split(' ').join('|').replaceAll('_', '[ ._-]*');

const SUBTOTALS = anyOf(
  'sub_totals? sub_totale sous_total zwischensumme teilergebnis subtotaal delsumma 小计 小計 소계',
);
const TOTALS = anyOf(
  'totals? total[et] totaux totaal sum summ[ae] suma somme somma soma gesamt(summe|ergebnis|mittelwert)? insgesamt',
  'razem celkem yhteensä toplam összesen итого? всего сумма 合计 总计 合計 総計 합계 총합계 Σ',
  'means? averages? avg median[ae]? médiane mittelwert durchschnitt moyenne promedio média gemiddelde medelvärde',
  'średnia průměr keskiarvo ortalama среднее 平均[值値]? 평균',
);
const TOTAL = `(?:${SUBTOTALS}|((grand|overall|column|group)[ -]?)?(?:${TOTALS}))`;
/** "Total1" and "Mean-2" are codes. */
const TOTAL_START = String.raw`^${TOTAL}(?![-_]?\d|[a-z\xc0-\u04ff])`;
const STARTS_WITH_TOTAL = new RegExp(TOTAL_START, 'i');
const ONLY_TOTAL = new RegExp(String.raw`${TOTAL_START}[^a-z]*(\(.*\):?)?$`, 'i');
const GROUP_THEN_TOTAL = new RegExp(
  `^(.+?)[ _:,(-]+(?:${TOTAL}|ergebnis|result|count|anzahl|汇总|集計|요약)[):]*$`,
  'i',
);
const TOTAL_THEN_GROUP = new RegExp(`^${TOTAL}[ _:,(-]+(?:(?:of|for|de|für) )?(?<group>.+?)[):]*$`, 'i');

/** Statistics whose names could also be those of a person, a state or a category. */
const SHORT_STATISTICS = anyOf(
  'n count min max minimum maximum range sd s_d se s_e sem s_e_m std var variance cv %_cv cv_% %?_rsd iqr mad mode',
  'all media mw anzahl varianz spannweite skew(ness)? kurtosis valid_n n_valid nobs σ',
);
const LONG_STATISTICS = anyOf(
  '(sample_)?st(d|and|andard)?_(dev(iation)?|err(or)?)(_[sp]|_of_(the_)?mean|_mean)? se_(of_)?mean sample_(variance|size)',
  'overall x̄ (geometric|harmonic|arithmetic|trimmed|weighted)_mean geomean coeff?(icient)?_(of_)?var(iation)? interquartile_range',
  String.raw`number_of_(values|observations|cases) \d+_(%|st|nd|rd|th)?_(percentile|quartile|qu) (lower|upper|first|third)_quartile`,
  String.raw`((lower|upper)_)?\d\d_%_(ci|conf[a-z]*)\b.* ci_\(?\d\d.* confidence_(level|interval).*`,
  'standardabweichung standardfehler stabw(_[sn])? std_abw [ée]cart_type erreur_(type|standard) standaard(deviatie|afwijking)',
  'desviaci[oó]n_(est[aá]ndar|t[ií]pica) desv_est error_(est[aá]ndar|t[ií]pico) (desvio|erro)_padr[aã]o',
  'dev(iazione)?_st(andard)? odchylenie_standardowe (стандартное|ст)_отклонение 标准差 標準偏差 標準誤差 표준_편차',
);
const statistic = (names: string): RegExp => new RegExp(String.raw`^(${names})\s*(\(.*\))?[.:=\s]*$`, 'i');
const [SHORT_STATISTIC, LONG_STATISTIC] = [statistic(SHORT_STATISTICS), statistic(LONG_STATISTICS)];
const LONGEST = 60;

/** "Total", "Mean" or "Std. Deviation": a final row with this label is no observation. */
export function namesSummary(text: string): boolean {
  return text.length < LONGEST && (ONLY_TOTAL.test(text) || LONG_STATISTIC.test(text));
}

/** "Total cost" or "Mean of all sites", which marks a summary only at the start of a row. */
export function startsWithTotal(text: string): boolean {
  return text.length < LONGEST && STARTS_WITH_TOTAL.test(text);
}

/** "Max" or "SD": a summary, unless it is a person or a state. */
export function mayNameStatistic(text: string): boolean {
  return text.length < LONGEST && SHORT_STATISTIC.test(text);
}

/** "Q1" or "25%": a statistic only next to others. */
export function mayNameQuantile(text: string): boolean {
  return /^(q[1-3]|p\d\d?|\d\d?([.,]5)? ?%)$/i.test(text);
}

/** The "north" of "north Total" or "Total for north", as spreadsheets label the summary of a group. */
export function summarisedGroup(text: string): string | undefined {
  if (text.length >= LONGEST) return undefined;
  return GROUP_THEN_TOTAL.exec(text)?.[1] ?? TOTAL_THEN_GROUP.exec(text)?.groups?.group;
}
