"""What each seat is shown, built from that seat's view."""
