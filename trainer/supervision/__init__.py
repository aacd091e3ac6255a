"""An instructor watching live exercises, and stepping in."""
