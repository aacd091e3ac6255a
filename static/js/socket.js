// A page's connection. It never queues: a command sent late could clear a signal for the wrong train.

const NOT_ALLOWED = 4403;
const GAVE_UP = 4000;
const SILENCE_MS = 10000;
const RETRY_MS = 1000;

export function socketUrl(path = "socket/") {
  const url = new URL(path, location.href.split(/[?#]/)[0]);
  url.protocol = url.protocol.replace("http", "ws");
  return url;
}

export function connect({ onUpdate, onConnection, onMessage, onSound, path, silenceMs = SILENCE_MS }) {
  const waiting = new Map();
  let socket, watchdog;

  function open() {
    socket = new WebSocket(socketUrl(path));
    socket.binaryType = "arraybuffer";
    expectWord();
    socket.onmessage = ({ data }) => {
      expectWord();
      if (typeof data !== "string") return onSound(data);
      const message = JSON.parse(data);
      onMessage?.(message);
      if (message.type === "ping") socket.send("{}");
      if (message.type === "reply") waiting.get(message.id)?.(message.refusal);
      if (message.type === "update") {
        onConnection(true);
        onUpdate(message);
      }
    };
    socket.onclose = ({ code }) => (code === NOT_ALLOWED ? location.reload() : lost());
  }

  function expectWord() {
    clearTimeout(watchdog);
    watchdog = setTimeout(lost, silenceMs);
  }

  function lost() {
    clearTimeout(watchdog);
    socket.onmessage = socket.onclose = null;
    socket.close(GAVE_UP);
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

  send.bytes = (data) => socket.readyState === WebSocket.OPEN && socket.send(data);

  open();
  return send;
}
