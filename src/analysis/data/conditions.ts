export type Value = string | number | boolean;

export const OPERATORS = ['=', '!=', '>', '>=', '<', '<='] as const;
export type Operator = (typeof OPERATORS)[number];
export type BoundOperator = Exclude<Operator, '=' | '!='>;

/** A row must meet them all. A bound is a number, or a date. */
export type Conditions = Partial<Record<'=' | '!=', Value | Value[]> & Record<BoundOperator, number | string>>;

/** What `where` asks of one column. */
export type Wish = Value | Value[] | Conditions;

export function isBound(operator: Operator): operator is BoundOperator {
  return operator !== '=' && operator !== '!=';
}

export function conditionsOf(wish: Wish): Conditions {
  return typeof wish === 'object' && !Array.isArray(wish) ? wish : { '=': wish };
}

export function hasBounds(conditions: Conditions): boolean {
  return OPERATORS.some((operator) => isBound(operator) && conditions[operator] !== undefined);
}
