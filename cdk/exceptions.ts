import { Validations } from 'aws-cdk-lib';
import type { IConstruct } from 'constructs';

/** An exception to one of cdk-nag's rules, on one construct. */
export function except(construct: IConstruct, rule: string, reason: string): void {
  Validations.of(construct).acknowledge({ id: `AwsSolutions-${rule}`, reason });
}
