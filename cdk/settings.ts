import { Annotations } from 'aws-cdk-lib';
import type { Construct } from 'constructs';
import { PRINCIPAL } from '../functions/api/roles.ts';
import { BUILT_IN_VENUES } from '../functions/names.ts';

/** What a deployment chooses, from the CDK context. */
export interface Settings {
  readonly partners: readonly string[];
  readonly operators: readonly string[];
  readonly regulators: readonly string[];
  /** Those to list and sign for while the store names none. Empty: all. */
  readonly venues: readonly string[];
  readonly objectLock: 'governance' | 'compliance';
  /** Raised by one to rotate the signing key. Earlier keys stay, for their public halves. */
  readonly signingKeys: number;
  readonly alarmEmail: string | undefined;
  /** The name of a table restored from a backup, to use in place of the stack's own. */
  readonly restoredTable: string | undefined;
}

/** Lambda has 4 KB for all of a function's environment. */
const MOST_ARN_CHARACTERS = 3400;

const wordsOf = (value: unknown): string[] =>
  [value ?? []]
    .flat()
    .flatMap((text) => String(text).split(/[\s,]+/))
    .filter(Boolean);

function ownVenuesOf(scope: Construct): string[] {
  const given = scope.node.tryGetContext('venues') ?? 'all';
  const venues = wordsOf(given).map((venue) => venue.toUpperCase());
  if (venues.join() === 'ALL') return [];
  // An empty list must not pass for all: a stack cannot take back what it has signed.
  if (venues.length === 0 || venues.some((venue) => venue === 'ALL' || !/^[A-Z][A-Z0-9]{1,9}$/.test(venue)))
    throw new Error('The context value venues is "all", or a list of venues such as MEMX.');
  // No error, since an amendment may bring the rulebook after the first deployment.
  for (const venue of venues.filter((each) => !BUILT_IN_VENUES.includes(each)))
    Annotations.of(scope).addWarningV2(
      `strikebook:venue-${venue}`,
      `The context value venues has ${venue}, which has no built-in rulebook. Nothing is listed or signed for it until an amendment adds one.`,
    );
  return venues;
}

export function settingsOf(scope: Construct): Settings {
  const { node } = scope;
  const venues = ownVenuesOf(scope);
  const principals = (name: string): string[] =>
    wordsOf(node.tryGetContext(name)).map((text) => {
      const arn = /^\d{12}$/.test(text) ? `arn:aws:iam::${text}:root` : text;
      if (!PRINCIPAL.test(arn))
        throw new Error(
          `The context value ${name} has "${text}", which is not an account id, or the ARN of an account, role or user.`,
        );
      return arn;
    });
  const [partners, operators] = [principals('partners'), principals('operators')];
  if ([...partners, ...operators, ...venues].join(' ').length > MOST_ARN_CHARACTERS) {
    throw new Error(
      `Partners and operators come to over ${MOST_ARN_CHARACTERS} characters; name accounts in place of single roles.`,
    );
  }
  const objectLock = node.tryGetContext('objectLock') ?? 'governance';
  if (objectLock !== 'governance' && objectLock !== 'compliance')
    throw new Error('The context value objectLock is "governance" or "compliance".');
  const signingKeys = Number(node.tryGetContext('signingKeys') ?? 1);
  if (!Number.isInteger(signingKeys) || signingKeys < 1 || signingKeys > 50)
    throw new Error('The context value signingKeys is a whole number from 1 to 50.');
  return {
    partners,
    operators,
    regulators: principals('regulators'),
    venues,
    objectLock,
    signingKeys,
    alarmEmail: node.tryGetContext('alarmEmail'),
    restoredTable: node.tryGetContext('restoredTable'),
  };
}

/** For conditions on aws:PrincipalArn, in which an account stands for everyone in it. */
export const arnPatterns = (principals: readonly string[]): string[] =>
  principals.map((arn) => arn.replace(/:iam::(\d+):root$/, ':*::$1:*'));
