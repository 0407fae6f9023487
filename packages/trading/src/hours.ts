import {
  type Calendar,
  formatClock,
  isFund,
  type MarketDate,
  reason,
  type WallTime,
  wallTimeOf,
} from '@strikebook/rules';
import type { Findings, TradedClass } from './order.ts';
import type { TradingRulebook } from './rulebook.ts';

/** In milliseconds from midnight. The opening instant is in it, and the closing one is not. */
export interface Session {
  readonly opens: number;
  /** Both times, when it is unknown which applies. */
  readonly closes: readonly number[];
  readonly early: boolean;
}

/** Rule 21.2, for a business day. Funds, notes and broad indexes trade on after the rest. */
export function sessionOf(
  { hours }: TradingRulebook,
  calendar: Calendar,
  date: MarketDate,
  optionClass: TradedClass | undefined,
): Session {
  const early = calendar.earlyClose(date);
  const usual = wallTimeOf(date, early ?? hours.closes).ms;
  const late = usual + hours.lateMinutes * 60_000;
  const tradesLate = optionClass?.type === 'index' ? optionClass.broadBased : optionClass && isFund(optionClass);
  return {
    opens: wallTimeOf(date, hours.opens).ms,
    closes: tradesLate === undefined ? [usual, late] : [tradesLate ? late : usual],
    early: early !== undefined,
  };
}

export const describeSession = ({ opens, closes }: Session): string =>
  `${formatClock(opens).slice(0, 5)} to ${closes.map((ms) => formatClock(ms).slice(0, 5)).join(' or ')}`;

export function checkHours(
  rulebook: TradingRulebook,
  calendar: Calendar,
  { date, ms }: WallTime,
  optionClass: TradedClass | undefined,
  findings: Findings,
): Session | undefined {
  const { cite, earlyCite } = rulebook.hours;
  const closed = calendar.closedFor(date);
  if (closed) {
    findings.failed.push(reason('market-closed', `The market is closed on ${date}, for ${closed}.`, cite));
    return undefined;
  }
  const session = sessionOf(rulebook, calendar, date, optionClass);
  const open = session.closes.filter((closes) => ms >= session.opens && ms < closes).length;
  if (open === 0) {
    const message = `${formatClock(ms)} New York time is outside the class's hours, ${describeSession(session)}${session.early ? ' on this early close' : ''}.`;
    findings.failed.push(reason('outside-hours', message, session.early && ms >= session.opens ? earlyCite : cite));
  } else if (open < session.closes.length && optionClass) {
    findings.missing.push(
      reason('missing-broad-based', 'The class list does not say whether the index is broad-based.', cite),
    );
  }
  return session;
}
