// The seat's connection. It never queues: a command sent late could clear a signal for the wrong train.

const NOT_YOUR_SEAT = 4403;
const SILENCE_MS = 10000;
const RETRY_MS = 1000;

export function connect({ onUpdate, onConnection }) {
  const url = new URL("socket/", location.href.split(/[?#]/)[0]);
  url.protocol = url.protocol.replace("http", "ws");
  const waiting = new Map();
  let socket, watchdog;

  function open() {
    socket = new WebSocket(url);
    expectWord();
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      expectWord();
      if (message.type === "ping") socket.send("{}");
      if (message.type === "reply") waiting.get(message.id)?.(message.refusal);
      if (message.type === "update") {
        onConnection(true);
        onUpdate(message);
      }
    };
    socket.onclose = ({ code }) => (code === NOT_YOUR_SEAT ? location.reload() : lost());
  }

  function expectWord() {
    clearTimeout(watchdog);
    watchdog = setTimeout(lost, SILENCE_MS);
  }

  function lost() {
    clearTimeout(watchdog);
    socket.onmessage = socket.onclose = null;
    socket.close();
    onConnection(false);
    for (const answer of waiting.values()) answer("The connection was lost. Check whether that was done.");
    setTimeout(open, RETRY_MS);
  }

  // Resolves to the reason for a refusal, or to null.
  function send(message) {
    if (socket.readyState !== WebSocket.OPEN) return Promise.resolve("You are not connected, so nothing was sent.");
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    socket.send(JSON.stringify({ id, ...message }));
    return new Promise((answer) => waiting.set(id, answer)).finally(() => waiting.delete(id));
  }

  open();
  return send;
}
