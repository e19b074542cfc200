export { Channel } from "./channel.js";
export { receiveFile, type ReceiveOptions } from "./receive.js";
export { sendFile, type SendOptions } from "./send.js";
export { TransferError } from "./transfer.js";
