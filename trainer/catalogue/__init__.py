"""The scenarios on offer: those that are shipped, and those that instructors have published."""
