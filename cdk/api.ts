import { Duration } from 'aws-cdk-lib';
import {
  AccessLogFormat,
  AuthorizationType,
  EndpointType,
  LambdaIntegration,
  LogGroupLogDestination,
  MethodLoggingLevel,
  RestApi,
} from 'aws-cdk-lib/aws-apigateway';
import { Construct } from 'constructs';
import { ENDPOINTS } from '../functions/api/routes.ts';
import { ENVIRONMENT } from '../functions/environment.ts';
import { apiPolicy } from './access.ts';
import { except } from './exceptions.ts';
import { Handler, logGroup } from './handler.ts';
import { grant, PRIVILEGES } from './privileges.ts';
import type { Settings } from './settings.ts';
import type { Storage } from './storage.ts';

const ACCESS_LOG = [
  'requestId',
  'requestTime',
  'identity.userArn',
  'identity.sourceIp',
  'httpMethod',
  'resourcePath',
  'status',
  'responseLatency',
  'responseLength',
];

export class Api extends Construct {
  readonly rest: RestApi;
  readonly handler: Handler;

  constructor(scope: Construct, id: string, storage: Storage, settings: Settings, environment: Record<string, string>) {
    super(scope, id);
    this.handler = new Handler(this, 'Handler', 'api', {
      environment: {
        ...environment,
        [ENVIRONMENT.operators]: settings.operators.join(' '),
        [ENVIRONMENT.partners]: settings.partners.join(' '),
      },
      memorySize: 2048,
      timeout: Duration.seconds(28),
    });
    grant(this.handler, storage, PRIVILEGES.api);

    this.rest = new RestApi(this, 'Rest', {
      restApiName: 'Strikebook',
      endpointTypes: [EndpointType.REGIONAL],
      policy: apiPolicy(settings),
      // Lets the handler send a gzipped answer when a plain one would pass Lambda's limit.
      binaryMediaTypes: ['*/*'],
      defaultMethodOptions: { authorizationType: AuthorizationType.IAM },
      cloudWatchRole: true,
      deployOptions: {
        throttlingRateLimit: 100,
        throttlingBurstLimit: 200,
        loggingLevel: MethodLoggingLevel.ERROR,
        accessLogDestination: new LogGroupLogDestination(logGroup(this, 'AccessLogs')),
        accessLogFormat: AccessLogFormat.custom(
          JSON.stringify(Object.fromEntries(ACCESS_LOG.map((field) => [field, `$context.${field}`]))),
        ),
      },
    });
    // A permission for each route would near the 20 KB that Lambda allows a function's policy.
    const integration = new LambdaIntegration(this.handler.function, { scopePermissionToMethod: false });
    for (const { method, path } of Object.values(ENDPOINTS))
      this.rest.root.resourceForPath(path).addMethod(method, integration);

    except(
      this.rest,
      'APIG2',
      'The handler validates every request with the schemas behind the OpenAPI document, and names each bad field.',
    );
    except(
      this.rest,
      'APIG3',
      'Every caller is a named IAM principal, all others are denied before the handler, and the stage is throttled.',
    );
    except(this.rest, 'COG4', 'Callers are systems with IAM roles, not people in a user pool.');
    except(
      this.rest,
      'IAM4[Policy::arn:<AWS::Partition>:iam::aws:policy/service-role/AmazonAPIGatewayPushToCloudWatchLogs]',
      "This is the policy that API Gateway requires of an account's logging role.",
    );
  }
}
