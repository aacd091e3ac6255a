"""Push-to-talk: carrying speech, keeping it, and giving it words."""
