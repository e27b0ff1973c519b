/** The words by which people mark the parts of a table. */

const TOTAL_WORDS = [
  ...[
    'totals?',
    'total[et]',
    'totaal',
    'sum',
    'summ[ae]',
    'suma',
    'somme',
    'soma',
    'gesamt(summe|ergebnis)?',
    'insgesamt',
  ],
  ...[
    'means?',
    'averages?',
    'avg',
    'median',
    'mittelwert',
    'durchschnitt',
    'moyenne',
    'promedio',
    'média',
    'gemiddelde',
  ],
  ...['итого', 'всего', 'среднее', '合计', '总计', '合計', '平均', '합계', 'Σ'],
];
/** "Total1" and "Mean-2" are codes. */
const TOTAL_START = String.raw`^((grand|sub|overall|column|group)[ -]?)?(${TOTAL_WORDS.join('|')})(?![-_]?\d|[a-z\xc0-\u04ff])`;
const STARTS_WITH_TOTAL = new RegExp(TOTAL_START, 'i');
const TOTAL = new RegExp(String.raw`${TOTAL_START}[^a-z]*(\(.*\):?)?$`, 'i');
const STATISTIC =
  /^(n|count|min|max|minimum|maximum|range|sd|s\.d\.|se|sem|std|st(d|andard)?\.? ?(dev(iation)?|err(or)?)|var|variance|cv|iqr|overall|all|media)[.:=\s]*$/i;

/** "Total" or "Mean": a final row so labelled is no observation. */
export function namesTotal(text: string): boolean {
  return text.length < 60 && TOTAL.test(text);
}

/** "Total cost" or "Mean of all sites", which marks a summary only at the start of a row. */
export function startsWithTotal(text: string): boolean {
  return text.length < 60 && STARTS_WITH_TOTAL.test(text);
}

/** "Max" or "SD": a summary, unless it is a person or a state. */
export function namesStatistic(text: string): boolean {
  return text.length < 30 && STATISTIC.test(text);
}

const UNIT =
  /^([[(].*[\])]|[%‰°$€£1-]|°.|deg ?[cf]?|units?|[pnµμumcdkMG]?(g|m|s|l|L|mol|M|Hz|Pa|V|A|W|J|N)[23²³]?|min|h|hrs?|sec|days?|years?|yrs?|ppm|ppb|bpm|rpm|mmHg|dB|K|lbs?|ft|in|USD|EUR|[^\s/]{1,6}\/[^\s/]{1,6})$/;

export function isUnit(text: string): boolean {
  return UNIT.test(text);
}

function words(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\s_.:-]+/g, ' ')
    .trim()
    .toLowerCase();
}

/** "ID" or "patient_id": its whole numbers identify, even where they repeat. */
export function namesId(name: string): boolean {
  return /(^| )(id|identifier)$|^id (no|nr|number)$/.test(words(name));
}

const ID_WORD = /^(|#|№|n°|no|nr|num|number|index|idx|key|code|[pu]id|seqn|u?subjid|unnamed \d+|id .+)$/;
const NUMBERED_THING =
  /^(row|obs|observation|case|record|subject|subj|patient|participant|respondent|person|student|sample|specimen|animal|serial|item|unit|plot|run|trial) ?(|#|id|no|nr|num|number|names?|code|index)$/;

/** "No." or "Subject": its whole numbers identify if they are distinct. */
export function mayNameId(name: string): boolean {
  // NO is nitric oxide.
  return name !== 'NO' && (ID_WORD.test(words(name)) || NUMBERED_THING.test(words(name)));
}

export function namesDate(name: string): boolean {
  return /(^|(?<! to) )(date|datetime|timestamp|datum|fecha|dob)( |$)/.test(words(name));
}

/** A date or a time of day in the usual spellings. */
export function isDate(text: string): boolean {
  return /^(\d{1,4}([-/.])\d\d?\2\d{1,4}|\d{4}-(\d\d|Q\d)|\d\d?:\d\d|(\d\d?[ -]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ .-]*\d{1,4})(?![\d.])/i.test(
    text,
  );
}
