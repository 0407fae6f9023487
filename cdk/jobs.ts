import { Duration, TimeZone } from 'aws-cdk-lib';
import { LambdaDestination } from 'aws-cdk-lib/aws-lambda-destinations';
import { EventType } from 'aws-cdk-lib/aws-s3';
import { LambdaDestination as Notify } from 'aws-cdk-lib/aws-s3-notifications';
import {
  ContextAttribute,
  type CronOptionsWithTimezone,
  Schedule,
  ScheduleExpression,
  ScheduleTargetInput,
} from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import { Construct } from 'constructs';
import { INBOX_FOLDERS } from '../functions/environment.ts';
import { Handler } from './handler.ts';
import type { Storage } from './storage.ts';

export class Jobs extends Construct {
  constructor(scope: Construct, id: string, storage: Storage, environment: Record<string, string>) {
    super(scope, id);
    const job = { environment, memorySize: 2048, timeout: Duration.minutes(15) };
    const rollover = new Handler(this, 'Rollover', 'rollover', job);
    const ingest = new Handler(this, 'Ingest', 'ingest', { ...job, onSuccess: new LambdaDestination(rollover) });
    const seal = new Handler(this, 'Seal', 'seal', job);
    for (const publisher of [rollover, seal]) {
      storage.table.grantReadWriteData(publisher);
      storage.reports.grantReadWrite(publisher);
      storage.signingKey.grant(publisher, 'kms:Sign', 'kms:GetPublicKey');
    }
    storage.table.grantReadWriteData(ingest);
    storage.inbox.grantReadWrite(ingest);
    for (const prefix of INBOX_FOLDERS)
      storage.inbox.addEventNotification(EventType.OBJECT_CREATED, new Notify(ingest), { prefix });

    // Cron cannot say "the second trading day", and a run with nothing due changes nothing, so one follows every morning.
    this.#schedule('QuarterStart', rollover, { minute: '5', hour: '0', day: '1', month: '1,4,7,10' });
    this.#schedule('RolloverCatchUp', rollover, { minute: '15', hour: '0,6' });
    this.#schedule('DailySeal', seal, { minute: '0', hour: '21' });
  }

  #schedule(id: string, handler: Handler, when: CronOptionsWithTimezone): void {
    new Schedule(this, id, {
      schedule: ScheduleExpression.cron({ ...when, timeZone: TimeZone.AMERICA_NEW_YORK }),
      target: new LambdaInvoke(handler, {
        input: ScheduleTargetInput.fromObject({ scheduledTime: ContextAttribute.scheduledTime }),
      }),
    });
  }
}
