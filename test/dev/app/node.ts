import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { sendHtml } from 'tagloom/node';
import { PAGES } from './pages.js';

createServer(async (request: IncomingMessage, response: ServerResponse) => {
  try {
    await sendHtml(response, PAGES[request.url]?.());
  } catch (error) {
    console.error('Failed:', error);
    response.writeHead(500).end();
  }
}).listen(0, '127.0.0.1');
