export type {
  Account,
  Accounts,
  OnlineGame,
  OnlineHost,
  Platform,
  SeatNews,
  SeatRequest,
  SeatState,
  Seats,
  Standing,
  Ticket,
  Visitor,
} from './platform.js';
