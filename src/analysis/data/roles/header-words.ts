/** What the words of a header suggest. No word decides a role unless the values agree with it. */

const anyOf = (words: string): string => `(${words.trim().split(/\s+/).join('|')})`;
const NUMBER_OF = '( ?(no|nr|num|number|id|code|name|index|label))?';

/** "Subject", "patientNo" or "Time (min)" as lower-case words, without a unit in brackets. */
export function headerWords(header: string): string {
  return header
    .replace(/(?<=\S)\s*[([].*[)\]]\s*$/, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\s_.:#-]+/g, ' ')
    .trim()
    .toLowerCase();
}

const AMOUNT = /(^| )(per|of|total|count|mean|avg|average|rate|percent|pct|n|num|number) |\/|%/;

/** A count, or a place on a scale. */
export function namesAmount(words: string): boolean {
  return (
    AMOUNT.test(`${words} `) ||
    /(^| )(score|rating|rank|grade|level|scale|size|stars|pain|severity|satisfaction|quality|age)s?( |\d|$)/.test(words)
  );
}

/** A header such as "cases per year" or "n groups" names an amount, whatever its last word is. */
function names(pattern: string): (words: string) => boolean {
  const expression = new RegExp(pattern);
  return (words) => expression.test(words) && !AMOUNT.test(words.replace(/^(day|week|month|hour) of /, '$1 '));
}

export const namesSubject = names(
  `^${anyOf(`subject subj sub sujet sujeto proband probandin patient paciente participant respondent person
    individual volunteer student pupil child infant twin athlete player worker rater judge panelist donor
    family household litter animal mouse rat rabbit dog cat cow calf pig sheep horse monkey bird chick fish tree
    plant firm company store school u?subjid pid ppid vp`)}${NUMBER_OF}$`,
);

export const namesGroup = names(
  `(^| )${anyOf(`group grp gruppe groupe grupo class category cat type kind label treatment treat trt tmt rx arm
    condition cond cohort stratum cluster sex gender race ethnicity religion marital occupation region
    district community village ward department dept team country county state city site location loc centre center clinic hospital station lab field plot subplot
    block blk batch lot plate tank cage pen rep replicate species strain genotype variety cultivar breed diet
    drug brand machine operator method origin season stage phase status nationality citizenship party tribe caste
    industry sector job employment profession faculty province continent zone habitat soil shelf cause reason
    diagnosis channel flavou?r manufacturer supplier vendor therapist teacher doctor surgeon observer interviewer
    (eye|hair|coat|fur)\\scolou?r`)}${NUMBER_OF}$|^(row|col|column)$`,
);

/** What a subject is or belongs to, and so cannot have in several ways. */
export const namesTrait = names(
  `(^| )${anyOf(`group grp gruppe groupe grupo arm cohort sex gender site centre center clinic hospital school class
    species strain genotype breed diagnosis`)}${NUMBER_OF}$`,
);

/** A mere count of the readings that were taken alike. */
export const namesReplicate = names(
  `^${anyOf('rep repl replicate replication repeat repetition trial reading sample run')}${NUMBER_OF}$`,
);

/** What a study set out to compare. */
export const namesTreatment = names(
  `(^| )${anyOf(`group grp treatment treat trt tmt rx arm condition cond intervention drug diet class species strain
    genotype gen variety cultivar diagnosis dx`)}${NUMBER_OF}$`,
);

/** Where or with which others a unit was measured: a study allows for it, and seldom asks about it. */
export const namesBlock = names(
  `(^| )${anyOf('block blk rep replicate row col column plot subplot batch lot plate run centre center')}${NUMBER_OF}$`,
);

/** What holds the members of one treatment, so that the same number under another treatment is another one. */
export const namesContainer = names(
  '^(plot|pot|tank|cage|pen|tray|quadrat|dish|aquarium|pond|chamber|enclosure|mesocosm|flask)\\b',
);

/** Where a plot lay in its field. */
export const namesPosition = names(
  `^${anyOf('row col column bed range lat latitude lon long lng longitude')} ?(pos|position|no|num|number)?$`,
);

/** A date that belongs to the subject or to the file, and so does not put the rows in order. */
export function namesOwnDate(words: string): boolean {
  return /birth|born|dob|death|expir|modified|updated|export/.test(words);
}

export const namesDose = names(`(^| )(dose|dosage|dosis)( level| group| mg| ug| mg kg)?$`);

export const namesCode = names(`(code|(^| )(id|zip|fips|isbn|ean|upc|ssn|phone|telephone))$`);

export const namesYear = names(`(year|(^| )(yr|yy|yyyy|jahr|année|annee|año|ano|anno))$`);

/** The parts of a date below the year, from the longest, with the values that each may take. */
export const CALENDAR_PARTS = [
  { part: 'quarter', named: names('^(fiscal |calendar )?(quarter|qtr|quartal)$'), most: 4 },
  { part: 'month', named: names('(^| )(month|monat|mois|mes)( of year)?$|^(mon|mo|mnth)$'), most: 12 },
  { part: 'week', named: names('^(iso |calendar )?week( of year)?$'), most: 53 },
  { part: 'day', named: names('^(day|tag|jour|día|dia|dd|doy|yday)( of (month|year))?$'), most: 366 },
  { part: 'weekday', named: names('^(weekday|wday|dow|day of week)$'), most: 7 },
  { part: 'hour', named: names('^(hour|hh)( of day)?$'), most: 24 },
  { part: 'minute', named: names('^minute$'), most: 59 },
] as const;

const TIME_UNITS = 's sec secs seconds? ms mins? minutes? h hrs? hours? d days? wks? weeks? months? years?';
const OCCASIONS = 'visit session wave period occasion timepoint round trial epoch step cycle';

export const namesTime = names(
  `^(elapsed |study |sample |sampling )?${anyOf(`t time times zeit temps tiempo date quarter ${OCCASIONS} ${TIME_UNITS}`)}` +
    `( ?(point|stamp|no|nr|num|number|index)| (in )?${anyOf(TIME_UNITS)})?$`,
);

/** "Visit" or "wave", which no one measures, unlike a time or a number of days. */
export const namesOccasion = names(`^${anyOf(`${OCCASIONS} time\\spoint`)}( ?(no|nr|num|number))?$`);

/** "Total" or "change": a column that was computed from others. */
export function namesDerived(words: string): boolean {
  return /(^| )(total|tot|sum|overall|all|mean|avg|average|diff|difference|change|delta|gain|margin|net|error)( |$)/.test(
    words,
  );
}

export function namesLikeGroup(words: string): boolean {
  return /(^| )(control|ctrl|placebo|vehicle|sham|untreated|treated|treatment|group|wt|wild ?type|ko|mutant|males?|females?|men|women)( |\d|$)/.test(
    words,
  );
}

/** How long a subject was followed, or lasted. */
export function namesEventTime(words: string): boolean {
  return (
    /(^| )(f?u ?time|s ?time|surv(ival)?( ?t(ime)?)?|follow ?up|tte|os|pfs|dfs|rfs|lifetime|tenure|lenfol)( |\d|$)/.test(
      words,
    ) ||
    /^t$|^(time|stop|days?|weeks?|months?|years?|duration)( ?\d| (to|until|in) .*| (days|weeks|months|years))?$/.test(
      words,
    )
  );
}

/** Whether what was waited for has happened. */
export function namesEventStatus(words: string): boolean {
  return (
    /(^| )(cens(or(ed|ing)?)?|cnsr|fu ?stat|fstat|event|death|dead|died|relapsed?|recur(red|rence)?|fail(ed|ure)?|churn(ed)?|arrest|delta)( |\d|$)/.test(
      words,
    ) || /^((vital|surv|survival|os|pfs|dfs|rfs) )?status$/.test(words)
  );
}
