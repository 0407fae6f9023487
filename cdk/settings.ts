import type { Construct } from 'constructs';
import { PRINCIPAL } from '../functions/api/roles.ts';

/** What a deployment chooses, from the CDK context. */
export interface Settings {
  readonly partners: readonly string[];
  readonly operators: readonly string[];
  readonly regulators: readonly string[];
  readonly objectLock: 'governance' | 'compliance';
  /** Raised by one to rotate the signing key. Earlier keys stay, for their public halves. */
  readonly signingKeys: number;
  readonly alarmEmail: string | undefined;
  /** The name of a table restored from a backup, to use in place of the stack's own. */
  readonly restoredTable: string | undefined;
}

/** Lambda has 4 KB for all of a function's environment. */
const MOST_ARN_CHARACTERS = 3400;

export function settingsOf({ node }: Construct): Settings {
  const principals = (name: string): string[] =>
    [node.tryGetContext(name) ?? []]
      .flat()
      .flatMap((text) => String(text).split(/[\s,]+/))
      .filter(Boolean)
      .map((text) => {
        const arn = /^\d{12}$/.test(text) ? `arn:aws:iam::${text}:root` : text;
        if (!PRINCIPAL.test(arn))
          throw new Error(
            `The context value ${name} has "${text}", which is not an account id, or the ARN of an account, role or user.`,
          );
        return arn;
      });
  const [partners, operators] = [principals('partners'), principals('operators')];
  if ([...partners, ...operators].join(' ').length > MOST_ARN_CHARACTERS) {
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
    objectLock,
    signingKeys,
    alarmEmail: node.tryGetContext('alarmEmail'),
    restoredTable: node.tryGetContext('restoredTable'),
  };
}

/** For conditions on aws:PrincipalArn, in which an account stands for everyone in it. */
export const arnPatterns = (principals: readonly string[]): string[] =>
  principals.map((arn) => arn.replace(/:iam::(\d+):root$/, ':*::$1:*'));
