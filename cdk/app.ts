import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { StrikebookStack } from './stack.ts';

const app = new App();
new StrikebookStack(app, 'Strikebook');
Validations.of(app).addPlugins(new AwsSolutionsChecks(app, { verbose: true }));
