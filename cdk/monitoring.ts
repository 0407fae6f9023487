import { Duration, Stack } from 'aws-cdk-lib';
import {
  Alarm,
  AlarmStatusWidget,
  ComparisonOperator,
  Dashboard,
  GraphWidget,
  type Metric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { FilterPattern, type IFilterPattern, type LogGroup } from 'aws-cdk-lib/aws-logs';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import { CONCERNS } from '../functions/names.ts';
import type { Api } from './api.ts';
import type { Jobs } from './jobs.ts';
import type { Settings } from './settings.ts';

const MEANINGS: Record<(typeof CONCERNS)[number], string> = {
  tierTableOverdue: "Today's tier table is not published, or the watch has stopped reporting.",
  tierTableIncomplete: "Today's tier table lacks closes or volume.",
  manifestOverdue: "The last business day's manifest is not signed, or the watch has stopped reporting.",
  manifestIncomplete: 'A ledger entry or tier table is not sealed, or a manifest is not in the bucket.',
  listingInvalid: 'A listed series no longer passes, after an import.',
};

const FAILED_WRITES = {
  index: 'A ledger entry was recorded but not indexed. Reads slow down until a later write succeeds.',
  note: 'A ledger entry was recorded but not noted in the inbox, so a restore before its seal could not name it.',
};

export class Monitoring extends Construct {
  readonly topic: Topic;
  readonly #alarms: Alarm[] = [];

  constructor(
    scope: Construct,
    id: string,
    { rest, handler: api }: Api,
    { handlers, failures }: Jobs,
    { alarmEmail }: Settings,
  ) {
    super(scope, id);
    // CloudWatch cannot publish to a topic under the AWS-managed key, nor past the TLS statement without a grant.
    const cloudWatch = {
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
    };
    const masterKey = new Key(this, 'TopicKey', { enableKeyRotation: true });
    masterKey.addToResourcePolicy(
      new PolicyStatement({ ...cloudWatch, actions: ['kms:Decrypt', 'kms:GenerateDataKey*'], resources: ['*'] }),
    );
    this.topic = new Topic(this, 'Topic', { masterKey, enforceSSL: true });
    this.topic.addToResourcePolicy(
      new PolicyStatement({ ...cloudWatch, actions: ['sns:Publish'], resources: [this.topic.topicArn] }),
    );
    if (alarmEmail) this.topic.addSubscription(new EmailSubscription(alarmEmail));

    const jobs = Object.entries(handlers);
    for (const [name, handler] of jobs)
      this.#alarm(`${name}Failed`, handler.function.metricErrors(), `The ${name} function failed.`);
    this.#alarm(
      'eventLost',
      failures.metricApproximateNumberOfMessagesVisible(),
      'An event failed every try, and waits in the failure queue.',
    );
    this.#alarm('apiFailed', rest.metricServerError(), 'The API answered with a 5xx.');
    const refused = this.#fromLog(
      handlers.ingest.logs,
      'fileRefused',
      FilterPattern.stringValue('$.status', '=', 'refused'),
      '1',
    ).with({ statistic: 'Sum' });
    this.#alarm('fileRefused', refused, 'An input file was refused. Its receipt in the inbox says why.');
    const writers = [api, handlers.batch, handlers.ingest, handlers.rollover, handlers.seal];
    const failedWrites = Object.entries(FAILED_WRITES).map(([what, meaning]) => {
      const name = `${what}WriteFailed`;
      // Every writer's log feeds the one metric.
      const [metric] = writers.map(({ logs }) =>
        this.#fromLog(logs, name, FilterPattern.stringValue('$.failedWrite', '=', what), '1').with({
          statistic: 'Sum',
        }),
      ) as [Metric];
      this.#alarm(name, metric, meaning);
      return metric;
    });
    const concerns = CONCERNS.map((name) => {
      const logged = this.#fromLog(
        handlers.watch.logs,
        name,
        FilterPattern.numberValue(`$.counts.${name}`, '>=', 0),
        `$.counts.${name}`,
      );
      const metric = logged.with({ statistic: 'Maximum', period: Duration.hours(1) });
      this.#alarm(name, metric, MEANINGS[name], name.endsWith('Overdue') ? TreatMissingData.BREACHING : undefined);
      return metric;
    });

    const graph = (title: string, left: Metric[]): GraphWidget => new GraphWidget({ title, left, width: 8 });
    new Dashboard(this, 'Dashboard', {
      widgets: [
        [new AlarmStatusWidget({ title: 'Alarms', alarms: this.#alarms, width: 24, height: 4 })],
        [
          graph('API requests', [rest.metricCount(), rest.metricClientError(), rest.metricServerError()]),
          graph(
            'API latency',
            ['p50', 'p99'].map((statistic) => rest.metricLatency({ statistic, label: statistic })),
          ),
          graph('Overdue, incomplete, refused or failed', [...concerns, refused, ...failedWrites]),
        ],
        (['metricInvocations', 'metricErrors', 'metricDuration'] as const).map((measure) =>
          graph(
            `Jobs: ${measure.slice(6).toLowerCase()}`,
            jobs.map(([label, handler]) => handler.function[measure]({ label })),
          ),
        ),
      ],
    });
  }

  #fromLog(logs: LogGroup, metricName: string, filterPattern: IFilterPattern, metricValue: string): Metric {
    return logs
      .addMetricFilter(metricName, {
        metricNamespace: Stack.of(this).stackName,
        metricName,
        filterPattern,
        metricValue,
      })
      .metric();
  }

  #alarm(
    id: string,
    metric: Metric,
    alarmDescription: string,
    treatMissingData = TreatMissingData.NOT_BREACHING,
  ): void {
    const alarm = new Alarm(this, id, {
      metric,
      alarmDescription,
      treatMissingData,
      threshold: 0,
      comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
      evaluationPeriods: 1,
    });
    alarm.addAlarmAction(new SnsAction(this.topic));
    this.#alarms.push(alarm);
  }
}
