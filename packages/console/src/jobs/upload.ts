import { ApiError } from '@strikebook/api';
import { api } from '../api.ts';

/** Returns the upload's id. It is not `fetch`, which tells nothing of how much has gone. */
export async function upload(content: Blob, onProgress: (percent: number) => void): Promise<string> {
  const { id, urls } = await api.createUpload({ files: 1 });
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.open('PUT', urls[0] ?? '');
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(Math.floor((100 * loaded) / (total || 1)));
    request.onload = resolve;
    request.onerror = () => reject(new Error('The upload was cut off.'));
    request.send(content);
  });
  const { status, statusText: title, response } = request;
  if (status === 200) return id;
  const detail = response?.detail ?? `The upload failed with status ${status}; nothing was changed.`;
  throw new ApiError({ type: 'about:blank', title, status, detail });
}
