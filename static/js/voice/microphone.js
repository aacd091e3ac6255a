// The microphone. It stays open once allowed, so that the first word is not lost.

import { RATE } from "./mulaw.js";

const TYPE = "You can type instead.";
const CAUSES = {
  NotAllowedError: "The microphone was refused. To allow it, use the icon beside this page's address, and try again.",
  NotFoundError: "No microphone was found. Plug one in, and try again.",
  NotReadableError: "The microphone could not be started. Another program may be using it.",
};

// Resolves to a function that closes it, or throws an error that says why it cannot be used.
export async function openMicrophone({ onFrame, onLost }) {
  if (!isSecureContext) throw new Error(`A browser allows the microphone only over HTTPS. Ask whoever runs Repeatback to start it with --https. ${TYPE}`);
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: { channelCount: 1, echoCancellation: true } });
    const context = new AudioContext();
    await context.audioWorklet.addModule(new URL("capture.js", import.meta.url));
    const capture = new AudioWorkletNode(context, "capture", { channelCount: 1, channelCountMode: "explicit", processorOptions: { rate: RATE } });
    capture.port.onmessage = ({ data }) => onFrame(data);
    // Anything above half our rate would fold back as a whistle.
    const filter = () => new BiquadFilterNode(context, { frequency: RATE * 0.42 });
    context.createMediaStreamSource(stream).connect(filter()).connect(filter()).connect(capture).connect(context.destination);
    const [track] = stream.getAudioTracks();
    track.onended = () => context.close().then(() => onLost(`The microphone was unplugged or taken away. ${TYPE}`));
    return () => {
      track.stop();
      context.close();
    };
  } catch (error) {
    throw new Error(`${CAUSES[error.name] ?? "This browser could not open the microphone."} ${TYPE}`);
  }
}
