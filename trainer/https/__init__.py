"""HTTPS with a certificate of its own, since a browser gives the microphone to no other page."""
