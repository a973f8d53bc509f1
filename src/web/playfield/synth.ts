import type { Tone } from '../../runtime/frames/sound.js';

/** Raw waves are loud, and several sound at once. */
const HEADROOM = 0.3;
const ATTACK_SECONDS = 0.005;

const noises = new WeakMap<BaseAudioContext, AudioBuffer>();

/** A way to the speakers that turns a din down, where it would otherwise crackle. */
export function limiterOf(context: BaseAudioContext): AudioNode {
  const limiter = new DynamicsCompressorNode(context, { threshold: -8, knee: 0, ratio: 20, attack: 0, release: 0.1 });
  limiter.connect(context.destination);
  return limiter;
}

/** Schedules a tone, `delay` after the time `at` of the output's own clock. */
export function sound(output: AudioNode, tone: Tone, at: number): AudioScheduledSourceNode {
  const { wave = 'square', from, to = from, seconds, delay = 0, volume = 1 } = tone;
  const { context } = output;
  const [start, end] = [at + delay, at + delay + seconds];
  const envelope = new GainNode(context, { gain: 0 });
  envelope.gain
    .setValueAtTime(0, start)
    .linearRampToValueAtTime(volume * HEADROOM, start + Math.min(ATTACK_SECONDS, seconds / 2))
    .linearRampToValueAtTime(volume * HEADROOM * 0.6, start + seconds * 0.7)
    .linearRampToValueAtTime(0, end);
  envelope.connect(output);

  const source =
    wave === 'noise'
      ? new AudioBufferSourceNode(context, { buffer: noiseFor(context), loop: true })
      : new OscillatorNode(context, { type: wave });
  const pitched = source instanceof OscillatorNode ? source : new BiquadFilterNode(context);
  if (pitched !== source) source.connect(pitched);
  pitched.frequency.setValueAtTime(from, start).exponentialRampToValueAtTime(to, end);
  pitched.connect(envelope);
  source.addEventListener('ended', () => envelope.disconnect());
  source.start(start);
  source.stop(end);
  return source;
}

function noiseFor(context: BaseAudioContext): AudioBuffer {
  let noise = noises.get(context);
  if (!noise) {
    noise = context.createBuffer(1, context.sampleRate, context.sampleRate);
    noise.copyToChannel(
      Float32Array.from({ length: noise.length }, () => Math.random() * 2 - 1),
      0,
    );
    noises.set(context, noise);
  }
  return noise;
}
