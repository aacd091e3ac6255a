"""What protects the server from its visitors: headers, limits, and text that stays text."""
