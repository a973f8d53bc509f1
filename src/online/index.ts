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
} from './platform.js';
