// Stands in for Lambda's runtime: loads a bundle once, and runs each event that the parent sends.
const { handler } = await import(process.argv[2]);

process.on('message', async ({ id, event, timeout }) => {
  const deadline = Date.now() + timeout;
  const context = {
    functionName: 'test',
    awsRequestId: String(id),
    memoryLimitInMB: '2048',
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  try {
    process.send({ id, result: await handler(event, context) });
  } catch (error) {
    process.send({ id, error: error.message });
  }
});
