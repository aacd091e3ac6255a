"""What the procedure asks of a signaller, worked out from what a signaller can see."""
