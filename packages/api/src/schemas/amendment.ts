import {
  type Amendment,
  CALENDAR_FROM,
  CALENDAR_THROUGH,
  type ReferenceData,
  type Rulebook,
  rulebookOn,
} from '@strikebook/rules';
import * as z from 'zod';
import { type BadField, fieldsOf, REQUIRED } from './fields.ts';
import { cite, closure, rulebook, SECTIONS, source } from './rulebook.ts';
import { date } from './values.ts';

const covered = date.refine((day) => day >= CALENDAR_FROM && day <= CALENDAR_THROUGH, 'is outside the calendar');

/** Each change is checked once it is laid over its base. Here it only has to be cited. */
const change = z.union([z.null(), z.array(z.unknown()), z.looseObject({ cite })], {
  error: 'must be an object with a "cite" of rule, filing and basis',
});

const version = z.strictObject({
  venue: z.string().regex(/^(?!ANY$)[A-Z][A-Z0-9]{1,9}$/, 'must be 2 to 10 capitals or digits, and not ANY'),
  from: covered,
  confirmedThrough: date.optional(),
  basedOn: z.string().optional(),
  source,
  changes: z
    .strictObject(Object.fromEntries(Object.keys(SECTIONS).map((name) => [name, change.optional()])))
    .default({}),
});

const amendmentFile = z.strictObject({
  format: z.literal(1),
  rulebooks: z.array(version).max(100).default([]),
  closures: z.array(closure.extend({ date: covered })).default([]),
  earlyCloses: z
    .array(
      z.strictObject({
        date: covered,
        closes: z.string().regex(/^(09:3[1-9]|09:[45]\d|1[0-5]:[0-5]\d)$/, 'must be HH:MM, within the usual hours'),
      }),
    )
    .default([]),
  reopened: z.array(date).default([]),
});

/** Another venue's filed text is no more than an industry source for this one. */
const borrowed = (base: Rulebook): Rulebook =>
  JSON.parse(JSON.stringify(base), (key, value) => (key === 'basis' && value === 'filed' ? 'industry' : value));

function laidOver(
  base: Rulebook,
  { venue, from, confirmedThrough = from, source, changes }: z.output<typeof version>,
): unknown {
  const sections: Record<string, unknown> = { ...(base.venue === venue ? base : borrowed(base)) };
  for (const [name, changed] of Object.entries(changes)) {
    if (!changed || Array.isArray(changed)) sections[name] = changed;
    else {
      const old = (sections[name] ?? {}) as object;
      // A section's second citation must not go on naming the filing that was replaced.
      const citations = Object.keys(old)
        .filter((key) => key.endsWith('Cite'))
        .map((key) => [key, changed.cite]);
      sections[name] = { ...old, ...Object.fromEntries(citations), ...changed };
    }
  }
  return { ...sections, id: `${venue}-${from}`, venue, from, confirmedThrough, source };
}

/** Checks an amendment file, and makes each of its versions a whole rulebook. */
export function resolveAmendment(
  document: unknown,
  reference: ReferenceData,
): { amendment: Amendment } | { fields: BadField[] } {
  const file = amendmentFile.safeParse(document, REQUIRED);
  if (!file.success) return { fields: fieldsOf(file.error) };
  const { closures, earlyCloses, reopened } = file.data;
  const fields: BadField[] = [];
  const rulebooks: Rulebook[] = [];
  for (const [at, wanted] of file.data.rulebooks.entries()) {
    const fail = (message: string, ...path: PropertyKey[]): unknown =>
      fields.push({ path: ['rulebooks', at, ...path], message });
    const known = [...reference.rulebooks, ...rulebooks];
    const base = wanted.basedOn
      ? known.findLast(({ id }) => id === wanted.basedOn)
      : rulebookOn(known, wanted.venue, wanted.from);
    if (!base) {
      fail(`must name the version to start from: ${known.map(({ id }) => id).join(', ')}`, 'basedOn');
      continue;
    }
    const whole = rulebook.safeParse(laidOver(base, wanted), REQUIRED);
    if (!whole.success) for (const { path, message } of fieldsOf(whole.error)) fail(message, 'changes', ...path);
    else if (isMislabelled(whole.data)) fail('is flat, but the cells have zones', 'changes', 'tierTable', 'form');
    else rulebooks.push(whole.data);
  }
  for (const [at, day] of reopened.entries()) {
    if (![...reference.calendar.closures, ...reference.calendar.earlyCloses].some((each) => each.date === day))
      fields.push({ path: ['reopened', at], message: 'is not a one-off closure or early close' });
  }
  if (file.data.rulebooks.length + closures.length + earlyCloses.length + reopened.length === 0)
    fields.push({ path: ['rulebooks'], message: 'the file amends nothing' });
  return fields.length > 0 ? { fields } : { amendment: { rulebooks, closures, earlyCloses, reopened } };
}

const isMislabelled = ({ tierTable }: Rulebook): boolean =>
  tierTable.form === 'flat' && tierTable.cells.flat().some((zones) => zones.length > 1);
