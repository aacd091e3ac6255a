"""Track, signalling and trains."""
