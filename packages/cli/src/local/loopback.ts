import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InvalidValue } from '@strikebook/rules';

export const LOOPBACK = '127.0.0.1';

/** Port 0 takes a free one. Returns the port. */
export async function listen(server: Server, port = 0): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new InvalidValue(`Port ${port} is in use; choose another with --port.`);
  }
  return (server.address() as AddressInfo).port;
}

export function stop(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}
