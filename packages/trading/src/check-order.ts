import {
  type Calendar,
  classKey,
  formatOsi,
  formatWallTime,
  outsideCalendar,
  type Reason,
  reason,
  rulebookOn,
} from '@strikebook/rules';
import { checkBulkMessage } from './bulk-messages.ts';
import { checkHours, describeSession } from './hours.ts';
import { checkIncrement, type IncrementFinding } from './increments.ts';
import type { Findings, ORDER_VERDICTS, Order, TradedClass } from './order.ts';
import { checkOrderType } from './order-types.ts';
import { TRADING_RULEBOOKS, type TradingRulebook } from './rulebook.ts';

export interface OrderFacts {
  /** Undefined for an unknown class. */
  readonly optionClass: TradedClass | undefined;
  /** Whether the ledger has the series on that day. Undefined when there is no ledger to ask. */
  readonly listed?: boolean | undefined;
}

export interface OrderDecision extends IncrementFinding {
  readonly venue: string;
  readonly symbol: string;
  /** By New York's clock. */
  readonly time: string;
  readonly orderType: string;
  readonly price: string | null;
  readonly verdict: (typeof ORDER_VERDICTS)[number];
  /** Every failed rule when rejected; every missing fact that matters when undetermined. */
  readonly reasons: readonly Reason[];
  readonly warnings: readonly Reason[];
  readonly facts: {
    readonly rulebook: string | null;
    readonly penny: boolean | null;
    readonly hours: string | null;
    readonly listed: boolean | null;
  };
}

function checkSeries(
  { listedSeries: { cite } }: TradingRulebook,
  { series, time }: Order,
  { optionClass, listed }: OrderFacts,
  { failed, missing }: Findings,
): void {
  if (!series) return;
  if (series.expiration < time.date)
    failed.push(reason('expired', `The series expired on ${series.expiration}.`, cite));
  else if (listed === false && optionClass && classKey(series.root) !== classKey(optionClass.symbol)) {
    missing.push(
      reason(
        'missing-listing',
        'The ledger does not record adjusted or FLEX series, so it cannot tell whether this one is open.',
        cite,
      ),
    );
  } else if (listed === false)
    failed.push(reason('not-listed', `The ledger does not have the series as listed on ${time.date}.`, cite));
}

export function checkOrder(order: Order, facts: OrderFacts, calendar: Calendar): OrderDecision {
  const { venue, symbol, series, time, orderType, price } = order;
  const { optionClass, listed } = facts;
  const rulebook = rulebookOn(TRADING_RULEBOOKS, venue, time.date);
  const findings: Findings = { failed: [], missing: [], warnings: [] };
  const { failed, missing, warnings } = findings;
  let priced: IncrementFinding = { increment: null, nearest: null };
  let hours: string | null = null;

  if (!optionClass) missing.push(reason('unknown-class', `${symbol} is not in the class list for ${time.date}.`));
  if (!rulebook) missing.push(reason('no-rulebook', `No ${venue} trading rules are known for ${time.date}.`));
  else if (!calendar.covers(time.date)) missing.push(outsideCalendar());
  else {
    checkOrderType(rulebook, order, findings);
    if (order.bulk) checkBulkMessage(rulebook, order, findings);
    if (orderType !== 'market' && price && /[1-9]/.test(price))
      priced = checkIncrement(rulebook, price, symbol, optionClass, findings);
    const session = checkHours(rulebook, calendar, time, optionClass, findings);
    hours = session ? describeSession(session) : null;
    checkSeries(rulebook, order, facts, findings);
  }
  return {
    venue,
    symbol: series ? formatOsi(series) : symbol,
    time: formatWallTime(time),
    orderType,
    price: price ?? null,
    verdict: failed.length > 0 ? 'rejected' : missing.length > 0 ? 'undetermined' : 'accepted',
    ...priced,
    reasons: failed.length > 0 ? failed : missing,
    warnings,
    facts: { rulebook: rulebook?.id ?? null, penny: optionClass?.penny ?? null, hours, listed: listed ?? null },
  };
}
