import { Duration } from 'aws-cdk-lib';
import { AuthorizationType, EndpointType, LambdaIntegration, RestApi } from 'aws-cdk-lib/aws-apigateway';
import { Construct } from 'constructs';
import { ENDPOINTS } from '../functions/api/routes.ts';
import { Handler } from './handler.ts';
import type { Storage } from './storage.ts';

export class Api extends Construct {
  readonly rest: RestApi;

  constructor(scope: Construct, id: string, storage: Storage, environment: Record<string, string>) {
    super(scope, id);
    const handler = new Handler(this, 'Function', 'api', {
      environment,
      memorySize: 2048,
      timeout: Duration.seconds(28),
    });
    storage.table.grantReadWriteData(handler);
    this.rest = new RestApi(this, 'Rest', {
      restApiName: 'Strikebook',
      endpointTypes: [EndpointType.REGIONAL],
      // Lets the handler send a gzipped answer when a plain one would pass Lambda's limit.
      binaryMediaTypes: ['*/*'],
      defaultMethodOptions: { authorizationType: AuthorizationType.IAM },
    });
    const integration = new LambdaIntegration(handler, { allowTestInvoke: false });
    for (const { method, path } of Object.values(ENDPOINTS))
      this.rest.root.resourceForPath(path).addMethod(method, integration);
  }
}
