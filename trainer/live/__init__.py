"""Running exercises: their store, sockets, timers and pages."""
