export class NotFound extends Error {
  override name = 'NotFound';
}
