"""GSM-R: calls, texts and berth-triggered broadcasts."""
