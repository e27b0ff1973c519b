import type { Choice } from '../named-columns';
import type { Roles } from '../roles';
import type { DataKeys, DataNeeds } from '../types';
import { chooseFactors } from './choose-factors';
import { chooseGroups } from './choose-groups';
import { chooseSets } from './choose-sets';
import { chooseVisits } from './choose-visits';

/** Gives the parts that the keys left open to the columns whose roles suit them, or asks. */
export function chooseDesign(named: Choice, roles: Roles, keys: DataKeys, needs: DataNeeds): Choice {
  if (needs.subject) return chooseVisits(named, roles, keys, needs);
  if (needs.against) return chooseSets(named, roles, needs.against.key);
  if (keys.stack) return named;
  if (needs.factors) return chooseFactors(named, roles, needs);
  if (!needs.labels || needs.labels.optional || named.labels !== undefined) return named;
  return { ...named, labels: chooseGroups(named, roles, needs.labels.key) };
}
