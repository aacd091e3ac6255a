// Runs on the audio thread. It brings the microphone down to our rate, in short frames.

const FRAME_SECONDS = 0.04;

class Capture extends AudioWorkletProcessor {
  constructor({ processorOptions: { rate } }) {
    super();
    this.step = sampleRate / rate;
    this.frame = new Float32Array(rate * FRAME_SECONDS);
    this.filled = this.position = this.previous = 0;
  }

  process([[input]]) {
    for (const sample of input ?? []) {
      // `position` is how far past the previous input sample the next output sample lies.
      for (; this.position < 1; this.position += this.step) {
        this.frame[this.filled++] = this.previous + (sample - this.previous) * this.position;
        if (this.filled < this.frame.length) continue;
        this.port.postMessage(this.frame);
        this.filled = 0;
      }
      this.position -= 1;
      this.previous = sample;
    }
    return true;
  }
}

registerProcessor("capture", Capture);
