import type { Rulebook } from '../rulebooks/rulebook.ts';
import { classKey, specialRoot } from '../values/class-symbol.ts';
import { type Reason, reason } from '../values/decision.ts';
import type { OptionClass } from './option-class.ts';

/** Why a symbol that stands for an adjusted or FLEX root of the class cannot be listed. */
export function specialRootFailure(rulebook: Rulebook, optionClass: OptionClass, symbol: string): Reason | undefined {
  const root = classKey(symbol) === classKey(optionClass.symbol) ? undefined : specialRoot(symbol);
  if (!root) return undefined;
  const origin =
    root.kind === 'flex'
      ? 'a FLEX root, whose terms are agreed trade by trade'
      : 'an adjusted root, which OCC makes after a corporate action';
  const message = `${symbol} is ${origin}; it is not listed under this rule.`;
  return reason(`${root.kind}-root`, message, rulebook.listingDate.cite);
}
