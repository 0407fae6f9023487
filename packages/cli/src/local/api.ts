import { capped, LIMITS } from '@strikebook/files';
import { REQUEST_FOLDERS, Store } from '@strikebook/service';
import type { Bucket } from '@strikebook/storage';
import { apiHandler } from '../../../../functions/api/handler.ts';
import { runForReceipt } from './background.ts';
import { bodyOf, gatewayEvent } from './gateway.ts';
import { type LocalRuntime, lambdaContext, localCaller } from './runtime.ts';
import type { Answerer } from './server.ts';

const UPLOAD = /^\/(uploads\/[0-9a-f-]{36}\/\d{1,5})$/;

/** The API handler, with a stand-in for what S3 adds to it: uploads by URL, and a job started by each request written. */
export function localApi(local: LocalRuntime): Answerer {
  const notify = (key: string): unknown =>
    REQUEST_FOLDERS.some((folder) => key.startsWith(folder)) &&
    runForReceipt(local, { key, writtenAt: local.store.now() });
  const inbox: Bucket = {
    open: (key) => local.inbox.open(key),
    list: (folder) => local.inbox.list(folder),
    folders: (folder) => local.inbox.folders(folder),
    uploadUrl: (key) => local.inbox.uploadUrl(key),
    async put(key, body) {
      await local.inbox.put(key, body);
      notify(key);
    },
    async putNew(key, body) {
      const isNew = await local.inbox.putNew(key, body);
      if (isNew) notify(key);
      return isNew;
    },
  };
  const handler = apiHandler(
    { ...local, store: new Store({ ...local.store.adapters, inbox: async () => inbox }) },
    () => 'operator',
  );
  const caller = localCaller();

  return async (request, url) => {
    const [, key] = UPLOAD.exec(url.pathname) ?? [];
    if (key && request.method === 'PUT') {
      await local.inbox.put(key, capped('the upload', request, LIMITS.fileBytes, 'the file'));
      return { statusCode: 200, body: '' };
    }
    return handler(
      gatewayEvent(request.method ?? 'GET', url, request.headers, (await bodyOf(request)).toString(), caller),
      lambdaContext(),
    );
  };
}
