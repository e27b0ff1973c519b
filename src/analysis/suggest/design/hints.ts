/** What a header suggests of its column's part in a study. The layout of the values must bear it out. */
import { namesBlock, namesDose, namesPosition, namesSubject, namesTreatment } from '../../data/roles/header-words';

export type Hint = 'subject' | 'block' | 'position' | 'subsample' | 'treatment' | 'trait' | 'incidental';

const lastWordIn = (words: string): RegExp =>
  new RegExp(`(^| )(${words.trim().split(/\s+/).join('|')})( ?(no|nr|num|number|id|code))?$`);

const SUBJECT = lastWordIn(`pair twinpair couple dyad litter brood nest dam mare ewe lamb hen steer piglet specimen
  observer reader assessor taster listener speaker teacher class\\s?room case`);
const BLOCK = lastWordIn(`whole\\s?plot main\\s?plot tray pot tank cage pen chamber bench rack incubator aquarium pond
  enclosure transect quadrat stand orchard field farm herd flock expt experiment`);
const SUBSAMPLE = /^(sub ?sample|sample|duplicate|reading|obs|observation|index)( (no|nr|num|number))?$/;
const TREATMENT = lastWordIn(`therapy formulation fertili[sz]er nitro nitrogen method regimen program programme
  entry hybrid clone product var`);
const TRAIT = lastWordIn('sex gender race ethnicity age agegp age\\s?group');
const INCIDENTAL =
  /^((vital )?status|event|(.* )?cens(or|ored)?|survived|died|death|seq(uence)?|order|notes?|comments?)$/;
const UNTREATED = /^(control|ctrl|cont|placebo|sham|untreated|vehicle|baseline care|usual care)$/i;

/** `words` are those of the header, and `labels` the column's values. */
export function hintOf(words: string, labels: readonly string[]): Hint | undefined {
  if (namesPosition(words)) return 'position';
  if (namesSubject(words) || SUBJECT.test(words)) return 'subject';
  if (namesBlock(words) || BLOCK.test(words)) return 'block';
  if (TRAIT.test(words)) return 'trait';
  if (namesTreatment(words) || namesDose(words) || TREATMENT.test(words)) return 'treatment';
  if (INCIDENTAL.test(words)) return 'incidental';
  if (labels.some((label) => UNTREATED.test(label))) return 'treatment';
  return SUBSAMPLE.test(words) ? 'subsample' : undefined;
}

/** Where a study was carried out. Beside a treatment it is a block, and otherwise what is compared. */
export const namesPlace = (words: string): boolean =>
  /^(site|loc|location|env|environment|lab|clinic|cent(re|er))$/.test(words);

/** Of several treatments, the one that the study is about. */
export const namesMainTreatment = (words: string): boolean => /(^| )(treatment|treat|trt|tmt|arm|group)$/.test(words);

/** A unit of several individuals, whose rows can differ in sex or in species. */
export const namesCollective = (words: string): boolean =>
  /litter|brood|nest|dam|family|household|pair|twin|couple|dyad|school|class|firm|company|store/.test(words);

/** One who rates specimens, so that a species beside it is theirs. */
export const namesJudge = (words: string): boolean => /judge|rater|panelist|taster|assessor|observer/.test(words);

/** What an individual has for good, so that an id under two of its values names two individuals. */
export const namesInborn = (words: string): boolean => /(^| )(sex|gender|species|genotype|strain|breed)$/.test(words);

/** The arm of a trial, as against a condition that each subject may go through. */
export const namesArm = (words: string): boolean => /(^| )(group|grp|arm|cohort)$/.test(words);

/** A quantity that an experimenter sets, or that runs on by itself. */
export const namesSetting = (words: string): boolean =>
  namesDose(words) ||
  /^(age|conc|concentration|temp|temperature|depth|distance|dilution|density|exposure)$/.test(words);

/** The day on which a subject joined a study or was seen, or the number of a run: an order, but no time series. */
export const namesEnrolment = (words: string): boolean =>
  /enrol|admi[st]|random|recruit|consent|entry|screen|diagnos|surgery|interview|^trial$/.test(words);

export const namesBaseline = (words: string): boolean =>
  /^base( |$)|(^| )(baseline|pre|pretest|before|initial|starting|prev|previous|covariate|covar|cov)( |\d|$)/.test(
    words,
  );

/** Words that name what a study set out to explain, the surest first. */
export const OUTCOME_WORDS = [
  /(^| )(outcome|response|target|dependent|yield)( |$)/,
  /(^| )(score|wage|salary|price|rating)( |$)/,
];

export const namesOutcome = (words: string): boolean => OUTCOME_WORDS.some((word) => word.test(words));

/** Labels that only tell their levels apart: 1, 2, 3; I, II, III; A, B, C; or S01, S02, S03. */
export function areSerial(labels: readonly string[]): boolean {
  if (labels.every((label) => /^([IVXL]+|[A-Za-z])$/.test(label))) return true;
  const parts = labels.map((label) => /^(\D*)(\d+)([A-Za-z]?)$/.exec(label.trim()));
  if (parts.some((part) => part === null)) return false;
  const numbers = parts.map((part) => Number(part?.[2]));
  const bare = parts.every((part) => part?.[1] === '');
  // Bare numbers with gaps between them are amounts, such as doses.
  return !bare || Math.max(...numbers) - Math.min(...numbers) < 1.35 * labels.length;
}
