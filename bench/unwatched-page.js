/**
 * Opens a page that Playwright does not watch. It has Chromium copy each socket message of a watched page to it as
 * text, which costs more than the window's own work and which no user pays.
 */
export async function openUnwatchedPage(browser, viewport) {
  const session = await browser.newBrowserCDPSession();
  const { browserContextId } = await session.send('Target.createBrowserContext');
  const { targetId } = await session.send('Target.createTarget', { url: 'about:blank', browserContextId });
  const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
  const waiting = [];
  session.on('Target.receivedMessageFromTarget', ({ message }) => {
    const { id, result, error } = JSON.parse(message);
    if (error) waiting[id].reject(new Error(error.message));
    else waiting[id]?.resolve(result);
  });
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      const message = JSON.stringify({ id: waiting.push({ resolve, reject }) - 1, method, params });
      session.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  await send('Emulation.setDeviceMetricsOverride', { ...viewport, deviceScaleFactor: 1, mobile: false });

  return {
    send,
    goto: (url) => send('Page.navigate', { url }),
    close: () => session.send('Target.disposeBrowserContext', { browserContextId }),
    async evaluate(script, ...values) {
      const expression = `(${script})(...${JSON.stringify(values)})`;
      const answer = await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
      if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.exception.description);
      return answer.result.value;
    },
  };
}
