import { App } from 'aws-cdk-lib';
import { StrikebookStack } from './stack.ts';

new StrikebookStack(new App(), 'Strikebook');
