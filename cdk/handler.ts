import { fileURLToPath } from 'node:url';
import { AssetHashType, DockerImage } from 'aws-cdk-lib';
import { Architecture, Code, type FunctionOptions, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { buildSync } from 'esbuild';
import { NODE_BUNDLE } from '../functions/bundling.ts';

/** The Lambda function for one folder of `functions/`. */
export class Handler extends LambdaFunction {
  constructor(scope: Construct, id: string, folder: string, options: FunctionOptions) {
    const source = fileURLToPath(new URL(`../functions/${folder}`, import.meta.url));
    const tryBundle = (outdir: string): boolean => {
      buildSync({
        ...NODE_BUNDLE,
        entryPoints: [`${source}/index.ts`],
        outdir,
        target: 'node24',
        outExtension: { '.js': '.mjs' },
      });
      return true;
    };
    super(scope, id, {
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      handler: 'index.handler',
      // CDK wants an image even for local bundling, which never falls back to it.
      code: Code.fromAsset(source, {
        assetHashType: AssetHashType.OUTPUT,
        bundling: { image: DockerImage.fromRegistry('unused'), local: { tryBundle } },
      }),
      ...options,
    });
  }
}
