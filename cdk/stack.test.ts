import { App } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { expect, test } from 'vitest';
import { ENDPOINTS } from '../functions/api/routes.ts';
import { newFolder } from '../test/support/command.ts';
import { StrikebookStack } from './stack.ts';

const template = Template.fromStack(new StrikebookStack(new App({ outdir: newFolder() }), 'Strikebook'));
const all = (type) => Object.values(template.findResources(type)).map(({ Properties }) => Properties);

test('every route is there, behind IAM', () => {
  expect(all('AWS::ApiGateway::Method').map(({ AuthorizationType }) => AuthorizationType)).toEqual(
    Object.keys(ENDPOINTS).map(() => 'AWS_IAM'),
  );
});

test('the rollover runs at the start of each quarter, in New York time, and is told the scheduled time', () => {
  const schedules = all('AWS::Scheduler::Schedule');
  expect(schedules.map(({ ScheduleExpression }) => ScheduleExpression)).toContain('cron(5 0 1 1,4,7,10 ? *)');
  for (const { ScheduleExpressionTimezone, Target } of schedules) {
    expect([ScheduleExpressionTimezone, Target.Input]).toEqual([
      'America/New_York',
      '{"scheduledTime":"<aws.scheduler.scheduled-time>"}',
    ]);
  }
});
