class SpeechError(Exception):
    """A recording could not be transcribed. The message says why, in the user's terms."""
