// The baseline of online play: Colyseus rooms for two that send each message straight back. It prints its address.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Room, Server } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { ROOM } from '../src/online/wire.js';

class EchoRoom extends Room {
  override maxClients = 2;

  override onCreate(): void {
    this.patchRate = 0;
    this.onMessage('ask', (client, message) => client.send('reply', message));
  }
}

const http = createServer();
const server = new Server({ transport: new WebSocketTransport({ server: http }), greet: false });
server.define(ROOM, EchoRoom);
await Promise.all([once(http, 'listening'), server.listen(0, '127.0.0.1')]);
console.log(`http://127.0.0.1:${(http.address() as AddressInfo).port}`);
