import { fileURLToPath } from 'node:url';
import { AssetHashType, DockerImage, RemovalPolicy } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, type FunctionOptions, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { buildSync } from 'esbuild';
import { LAMBDA_BUNDLE } from '../functions/bundling.ts';
import { except } from './exceptions.ts';

export const logGroup = (scope: Construct, id: string): LogGroup =>
  new LogGroup(scope, id, { retention: RetentionDays.THIRTEEN_MONTHS, removalPolicy: RemovalPolicy.RETAIN });

function bundle(folder: string): Code {
  const source = fileURLToPath(new URL(`../functions/${folder}`, import.meta.url));
  const tryBundle = (outdir: string): boolean =>
    buildSync({ ...LAMBDA_BUNDLE, entryPoints: [`${source}/index.ts`], outdir }).errors.length === 0;
  // CDK wants an image even for local bundling, which never falls back to it.
  return Code.fromAsset(source, {
    assetHashType: AssetHashType.OUTPUT,
    bundling: { image: DockerImage.fromRegistry('unused'), local: { tryBundle } },
  });
}

/** The function for one folder of `functions/`, with a role that starts with nothing but its own log. */
export class Handler extends Construct {
  readonly function: LambdaFunction;
  readonly role: Role;
  readonly logs: LogGroup;

  constructor(scope: Construct, id: string, folder: string, options: FunctionOptions) {
    super(scope, id);
    this.logs = logGroup(this, 'Logs');
    this.role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    this.logs.grantWrite(this.role);
    this.function = new LambdaFunction(this, 'Function', {
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      handler: 'index.handler',
      code: bundle(folder),
      role: this.role,
      logGroup: this.logs,
      ...options,
    });
    except(
      this.function,
      'L1',
      'Node 24 is a supported long-term release, and the one on which the bundles are tested.',
    );
  }
}
