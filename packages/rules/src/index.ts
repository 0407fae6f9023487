export * from './amendment.ts';
export * from './calendar.ts';
export * from './class-day.ts';
export * from './decide.ts';
export * from './decision.ts';
export * from './expirations/kinds.ts';
export * from './expirations/monthly.ts';
export * from './expirations/open-expirations.ts';
export * from './holidays.ts';
export * from './intervals/finest-step.ts';
export {
  fits,
  intervalAt,
  leastCommonMultiple,
  nearestAbove,
  nearestBelow,
  overlay,
  type Span,
} from './intervals/grid.ts';
export * from './intervals/tier-table.ts';
export * from './ladder.ts';
export * from './memo.ts';
export * from './new-classes.ts';
export * from './option-class.ts';
export * from './own-picks.ts';
export * from './range.ts';
export * from './rulebooks/built-in.ts';
export * from './rulebooks/rulebook.ts';
export * from './strike-limit.ts';
export * from './tier-edition.ts';
export * from './values/class-symbol.ts';
export * from './values/invalid-value.ts';
export * from './values/market-date.ts';
export * from './values/new-york-time.ts';
export * from './values/osi-symbol.ts';
export * from './values/price.ts';
export * from './values/quarter.ts';
export * from './values/remark.ts';
export * from './values/strike.ts';
export * from './values/wall-time.ts';
export * from './values/word.ts';
