/** The words by which people mark units, ids and dates. */

const UNIT =
  /^([[(].*[\])]|[%‰°$€£1-]|°.|deg ?[cfCFT]?|degrees?|mo|dy|mn|mbar|nmi|kts?|psu|units?|[pnµμumcdhkMG]?(g|m|s|l|L|mol|M|Hz|Pa|V|A|W|J|N)[23²³]?|min|h|hrs?|sec|days?|years?|yrs?|ppm|ppb|bpm|rpm|mmHg|dB|K|lbs?|ft|in|USD|EUR|[^\s/]{1,6}\/[^\s/]{1,6})$/;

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

/** "2020 Q1", "Q1 2020", "2020M01", "2020-W05", "2020 Jan", "2019/20" or "2020年1月". */
const PERIOD =
  /^((1[89]|20)\d\d([ :-]?(Q[1-4]|[MW]\d\d?|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b|\/\d\d$|年)|Q[1-4][ /-]?\d{4}$)/i;

/** A date or a time of day in the usual spellings. */
export function isDate(text: string): boolean {
  return (
    PERIOD.test(text) ||
    /^(\d{1,4}([-/.])\d\d?\2\d{1,4}|\d{4}-(\d\d|Q\d)|\d\d?:\d\d|(\d\d?[ -]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ .-]*\d{1,4})(?![\d.])/i.test(
      text,
    )
  );
}
