import type { S3Event } from 'aws-lambda';

/** The objects that an S3 notification names. S3 encodes keys as a form does, with a plus for a space. */
export const objectsIn = ({ Records = [] }: Partial<S3Event>): { key: string; receivedAt: Date }[] =>
  Records.map(({ s3, eventTime }) => ({
    key: decodeURIComponent(s3.object.key.replaceAll('+', ' ')),
    receivedAt: new Date(eventTime),
  }))
    // The S3 console makes an empty object for a new folder.
    .filter(({ key }) => !key.endsWith('/'));
