import { CfnOutput, Stack, type StackProps } from 'aws-cdk-lib';
import type { Construct } from 'constructs';
import { ENVIRONMENT } from '../functions/environment.ts';
import { Api } from './api.ts';
import { Jobs } from './jobs.ts';
import { Storage } from './storage.ts';

export class StrikebookStack extends Stack {
  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);
    const storage = new Storage(this, 'Storage');
    const environment = {
      [ENVIRONMENT.table]: storage.table.tableName,
      [ENVIRONMENT.inbox]: storage.inbox.bucketName,
      [ENVIRONMENT.reports]: storage.reports.bucketName,
      [ENVIRONMENT.signingKey]: storage.signingKey.keyArn,
    };
    new Jobs(this, 'Jobs', storage, environment);
    const api = new Api(this, 'Api', storage, environment);
    new CfnOutput(this, 'ApiUrl', { value: api.rest.url });
    new CfnOutput(this, 'InboxBucket', { value: storage.inbox.bucketName });
    new CfnOutput(this, 'ReportsBucket', { value: storage.reports.bucketName });
  }
}
